import { describedRun } from './testing/descriptions';
import { listInjections, matchingViews, mayCompare, proposeComparison } from './injections';

function run(id: string, minute: number | null, primaryDeg: number | null, changes = {}) {
  const angle = (value: number) => ({ value, from: 'header' as const });
  return {
    description: describedRun(id, {
      start: minute === null ? null : { day: null, secondsOfDay: 60 * minute },
      geometry:
        primaryDeg === null
          ? {}
          : { primaryAngleDeg: angle(primaryDeg), secondaryAngleDeg: angle(0) },
      ...changes,
    }),
  };
}
const ids = (runs) => runs?.map(({ description }) => description.id).join(' ');

const early = [run('f1', 10, 0), run('l1', 10, 90)];
const middle = [run('f2', 20, 5)];
const late = [run('l3', 30, 85), run('f3', 30, -10)];

test('lists injections by time, without stills and spins', () => {
  const others = [run('still', 1, 0, { frameCount: 1 }), run('spin', 2, 0, { roll: [] })];
  expect(listInjections([...late, ...others, ...early, ...middle], [late, early]).map(ids)).toEqual(
    ['f1 l1', 'f2', 'l3 f3'],
  );
});

test('keeps the order of the series where a time is missing', () => {
  expect(listInjections([...late, run('x', null, 0), ...early], [early, late]).map(ids)).toEqual([
    'l3 f3',
    'x',
    'f1 l1',
  ]);
});

test('matches views by direction, whichever plane took them', () => {
  expect(matchingViews(early, late).map(ids)).toEqual(['f1 f3', 'l1 l3']);
  expect(matchingViews(middle, late).map(ids)).toEqual(['f2 f3']);
  expect(matchingViews(early, [run('oblique', 40, 45)])).toEqual([]);
});

test('without angles matches plane with plane, but not two runs that start together', () => {
  const [a, b, c, d] = [10, 10, 30, 30].map((minute, index) => run('abcd'[index], minute, null));
  expect(matchingViews([a, b], [c, d]).map(ids)).toEqual(['a c', 'b d']);
  expect(matchingViews([a], [c]).map(ids)).toEqual(['a c']);
  expect(matchingViews([a], [b])).toEqual([]);
});

test('does not take a frontal and a lateral for one view, however little their headers say', () => {
  const facing = (right: string) => ({ orientation: { value: [right, 'F'], from: 'header' } });
  expect(matchingViews([run('f', null, null)], [run('l', null, null)])).toEqual([]);
  expect(
    matchingViews(
      [run('f', 10, null, { geometry: facing('L') })],
      [run('l', 30, null, { geometry: facing('A') })],
    ),
  ).toEqual([]);
});

test.each([
  ['one direction', { timing: 'simultaneous' }, [0, 10], true],
  ['two directions', { timing: 'separate' }, [0, 90], false],
  ['nothing', { timing: 'separate' }, [null, null], true],
  ['one injection', { timing: 'simultaneous' }, [null, null], false],
  [
    'a frontal and a lateral',
    { timing: 'separate', assumedLateralFaces: 'left' },
    [null, null],
    false,
  ],
])('whether two runs may be compared by hand, where %s is known', (_, acquisition, angles, may) => {
  const geometries = angles.map((angle) => run('x', null, angle).description.geometry);
  expect(mayCompare(acquisition as never, geometries)).toBe(may);
});

test('proposes the shown injection with the last repeat, or else the first', () => {
  const proposals = [early, middle, late].map((shown) =>
    ids(proposeComparison([early, middle, late], shown)),
  );
  expect(proposals).toEqual(['f1 f3', 'f2 f3', 'f1 f3']);
  expect(proposeComparison([early], early)).toBeNull();
});
