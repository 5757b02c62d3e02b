import { describedRun, fromHeader } from '../../case/testing/descriptions';
import { findMismatches } from './mismatches';

const GEOMETRY = {
  primaryAngleDeg: 90,
  secondaryAngleDeg: 0,
  sourceToDetectorMm: 1200,
  sourceToIsocentreMm: 800,
  pixelSpacingMm: [0.6, 0.6],
  orientation: ['P', 'F'],
} as const;
const timed = (...stepsS: number[]) => ({
  timesS: {
    value: [0, ...stepsS].map((_, end) =>
      stepsS.slice(0, end).reduce((sum, step) => sum + step, 0),
    ),
    from: 'header',
  },
});
const steps = (count: number, stepS: number) => Array(count).fill(stepS);
const run = (geometry = {}, changes = {}) =>
  describedRun('a', {
    geometry: fromHeader({ ...GEOMETRY, ...geometry }),
    ...timed(...steps(12, 0.25)),
    ...changes,
  } as never);

test.each([
  ['a small turn and a longer run', run({ primaryAngleDeg: 92 }, timed(...steps(20, 0.251))), []],
  ['a tilt', run({ secondaryAngleDeg: 10 }), [{ kind: 'angles', apartDeg: expect.closeTo(10) }]],
  [
    'the other side',
    run({ primaryAngleDeg: -90 }),
    [{ kind: 'angles', apartDeg: expect.closeTo(180) }],
  ],
  ['no geometry', run({}, { geometry: {} }), [{ kind: 'unknownAngles' }]],
  [
    'a run that slows down',
    run({}, timed(...steps(6, 0.25), ...steps(6, 0.5))),
    [{ kind: 'frameRates', perSecond: [4, 2] }],
  ],
  [
    'a zoom',
    run({ pixelSpacingMm: [0.4, 0.4] }),
    [{ kind: 'magnification', ratio: expect.closeTo(1.5) }],
  ],
  [
    'finer pixels',
    run({ pixelSpacingMm: [0.3, 0.3] }, { rows: 128, columns: 96 }),
    [{ kind: 'pixelSize', ratio: expect.closeTo(2) }],
  ],
  [
    'processed values',
    run({}, { intensity: { scale: 'display', toLinear: null } }),
    [{ kind: 'densities' }],
  ],
])('tells %s', (_, after, mismatches) => {
  expect(findMismatches([run(), after])).toEqual(mismatches);
});

test('believes the images over the headers on magnification', () => {
  const match = { toAfter: [1.2, 0, 0, 1.2, 0, 0], shared: 'vessels', inlets: null } as const;
  expect(findMismatches([run(), run()], match)).toEqual([
    { kind: 'magnification', ratio: expect.closeTo(1.2) },
  ]);
});
