import { describedRun } from '../case/testing/descriptions';
import { DEFAULT_ARRIVAL } from '../run';
import { rowOfCurves } from '../run/testing/curves';
import { bolus, HALF_PEAK_AGE_S } from '../run/testing/scene';
import type { FindingGroup } from './figures';
import { regionFindings } from './region-findings';

/** A bolus, a later and fainter one, one that the run cuts short, and none. */
const subtracted = rowOfCurves(
  (s) => bolus(s - 1),
  (s) => bolus(s - 2) / 2,
  (s) => bolus(s - 7.3),
  () => 0,
);
const region = (name: string, x: number, more = {}) => ({
  name,
  centre: { x, y: 0 },
  radiusPx: 0.1,
  ...more,
});

/** The reference is in the first run, and the others in the second, which the header has 1 s early. */
function find({ timing = 'simultaneous', result = null, run = subtracted }) {
  const views = [
    { runId: 'a', startS: 0, regions: [region('ICA', 0, { isReference: true })] },
    { runId: 'b', startS: -1, regions: [region('M1', 1), region('Vein', 2), region('Bone', 3)] },
  ];
  return regionFindings({
    case: {
      acquisitions: [{ timing, views }],
      annotation: { views },
      arrival: DEFAULT_ARRIVAL,
      result,
    },
    analyse: () => ({ subtracted: run }),
  } as never);
}

const valuesOf = ({ figures }: FindingGroup) =>
  Object.fromEntries(
    figures.filter(({ value }) => !Number.isNaN(value)).map(({ name, value }) => [name, value]),
  );

test('gives the figures with the delay that calibration found, and marks bounds', () => {
  const planes = [
    { runId: 'a', startS: 0 },
    { runId: 'b', startS: 0.04 },
  ];
  const [inlet, later, cut, clear] = find({ result: { model: { planes } } });
  expect(valuesOf(inlet).Arrival).toBeCloseTo(1 + HALF_PEAK_AGE_S, 1.5);
  expect(valuesOf(later)).toMatchObject({
    Arrival: expect.closeTo(2.04 + HALF_PEAK_AGE_S, 1.5),
    "Arrival minus the reference's": expect.closeTo(1.04),
    "Peak over the reference's": expect.closeTo(0.5),
  });
  expect(Object.keys(valuesOf(cut))).toEqual([
    'Arrival (at least)',
    'Peak (at least)',
    'Area (at least)',
  ]);
  expect(cut.figures.find(({ name }) => name === 'Arrival (at least)').code).toBeUndefined();
  expect(clear).toMatchObject({
    figures: [],
    notes: [expect.stringContaining('No passing bolus')],
  });
});

test('does not compare the moments of separate injections', () => {
  const [, later] = find({ timing: 'separate' });
  expect(valuesOf(later).Arrival).toBeCloseTo(2 + HALF_PEAK_AGE_S, 1.5);
  expect(Object.keys(valuesOf(later)).join()).not.toMatch(/(Arrival|to peak) minus/);
  expect(later.notes.join()).toContain('another injection');
});

test('gives no seconds for a run without timing', () => {
  const [inlet] = find({ run: { ...subtracted, timesS: null } });
  expect(inlet).toMatchObject({ figures: [], notes: [expect.stringContaining('no timing')] });
});

test('a comparison gives each region before, after and changed, against the reference in that run', () => {
  const after = rowOfCurves(
    (s) => bolus(s - 1.5),
    (s) => bolus(s - 2.1) / 2,
    (s) => Math.cos(40 * s) / 1000,
  );
  const before = rowOfCurves(
    (s) => bolus(s - 1),
    (s) => bolus(s - 2) / 2,
    (s) => bolus(s - 3),
  );
  const view = (runId: string, startS: number, regions) => ({
    runId,
    startS,
    geometry: {},
    regions,
  });
  const views = [
    view('a', -1, [region('ICA', 0, { isReference: true })]),
    view('b', -1.5, [region('M1', 1), region('A2', 2)]),
  ];
  const alignment = { toAfter: [1, 0, 0, 1, 0, 0], shared: 'bone', clocks: 'aligned' };
  const groups = regionFindings({
    case: {
      acquisitions: [{ views, comparison: { beforeRunId: 'a', alignment } }],
      annotation: { views },
      arrival: DEFAULT_ARRIVAL,
    },
    analyse: ({ runId }) => ({
      subtracted: runId === 'a' ? before : after,
      run: { description: describedRun(runId, { geometry: {} }) },
    }),
  } as never);
  const group = (title: string) => groups.find((one) => one.title === title);
  expect(
    ['before', 'after', 'change'].map(
      (side) => valuesOf(group(`M1 (${side})`))["Arrival minus the reference's"],
    ),
  ).toEqual([1, 0.6, -0.4].map((timeS) => expect.closeTo(timeS)));
  expect(valuesOf(group('M1 (change)')).Arrival).toBeCloseTo(-0.4);
  expect(valuesOf(group('A2 (change)')).Peak).toBeCloseTo(-1);
  expect(group('A2 (after)').notes).toEqual(['It does not fill.']);
  expect(group('Before and after').notes.join(' ')).toMatch(/follow the bone.*angles are missing/);
});
