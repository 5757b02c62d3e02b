import { formatCase, parseCase } from './parse-saved';
import { createCase, secondsBetween } from './create-case';
import { describedRun } from './testing/descriptions';

const startingAt = (id: string, secondsOfDay: number, day: string | null = null) =>
  describedRun(id, { start: { day, secondsOfDay } });

test.each([
  ['on one day', 100, '20240301', 100.25, '20240301', 0.25],
  ['across a leap night', 86399.5, '20240229', 0.25, '20240301', 0.75],
  ['across midnight without dates', 86399.5, null, 0.25, null, 0.75],
  ['across midnight under one anonymised date', 86399.5, '19000101', 0.25, '19000101', 0.75],
  ['backward across midnight', 0.25, null, 86399.5, '20240229', -0.75],
  ['at the same time a day later', 100, '20240301', 100, '20240302', 86400],
])('the seconds between two runs %s', (_, first, firstDay, second, secondDay, expected) => {
  expect(
    secondsBetween(startingAt('a', first, firstDay), startingAt('b', second, secondDay)),
  ).toBeCloseTo(expected);
});

test("runs that start together share a clock that begins at the first one's first frame", () => {
  const created = createCase('1.2', [startingAt('a', 100.04), startingAt('b', 100)], false);
  expect(created.acquisitions).toMatchObject([
    { timing: 'simultaneous', views: [{ startS: 0 }, { startS: -0.04 }] },
  ]);
  expect(parseCase(formatCase(created), 'case')).toEqual(created);
});

test.each([
  ['a minute apart', startingAt('b', 160), false, 'separate'],
  ['without a time', describedRun('b'), false, 'separate'],
  ['named as planes of one injection', describedRun('b'), true, 'simultaneous'],
])('runs %s', (_, second, isBiplane, timing) => {
  expect(createCase('1.2', [startingAt('a', 100), second], isBiplane).acquisitions).toMatchObject([
    { timing, views: [{ startS: 0 }, { startS: 0 }] },
  ]);
});

test.each<[string, number, true | undefined, number, true | undefined, number]>([
  ['that ticks after the second', 101, true, 100, true, 0],
  ['that ticks after the first', 100, true, 101, true, 0],
  ['that is padded with zeros', 101, undefined, 100, undefined, 0],
  ['beside a fine one', 100, true, 100.7, undefined, 0],
  ['with a Frame Delay', 100, true, 101.125, true, 0.125],
])('a clock of whole seconds %s delays no plane', (_, a, aIsCoarse, b, bIsCoarse, startS) => {
  const runs = [
    describedRun('a', { start: { day: null, secondsOfDay: a, isCoarse: aIsCoarse } }),
    describedRun('b', { start: { day: null, secondsOfDay: b, isCoarse: bIsCoarse } }),
  ];
  expect(createCase('1.2', runs, false).acquisitions).toMatchObject([
    { timing: 'simultaneous', views: [{ startS: 0 }, { startS }] },
  ]);
});
