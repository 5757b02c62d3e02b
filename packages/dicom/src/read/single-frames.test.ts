import fc from 'fast-check';
import { completeRun } from '../testing/datasets';
import { clockAt } from '../testing/scans';
import { describeRun, findPairs, groupIntoRuns, joinFrames, type Dataset } from '.';

/** Four frames, whose UIDs are the name and a count. */
function frames(name: string, more: (at: number) => Dataset = () => ({}), count = 4): Dataset[] {
  return Array.from({ length: count }, (_, at) =>
    completeRun({
      NumberOfFrames: '',
      SOPInstanceUID: name + at,
      InstanceNumber: at + 1,
      ...more(at),
    }),
  );
}

const group = (datasets: Dataset[]) => groupIntoRuns(datasets, (dataset) => dataset);
const uidsOf = (datasets: Dataset[]) =>
  group(datasets).map((run) => run.map((one) => one.SOPInstanceUID).join(''));
const joined = (datasets: Dataset[]) => describeRun(joinFrames(group(datasets)[0]), 'run');
const acquired = (seconds: number) => ({ AcquisitionTime: clockAt(seconds).time });
const written = (seconds: number) => ({ ContentTime: clockAt(seconds).time });
const SLOWING = [0, 0.25, 0.75, 1.75];
const EVEN = [0, 0.25, 0.5, 0.75];

test.each<[string, (at: number) => Dataset, (at: number) => Dataset]>([
  ['series', () => ({}), () => ({ SeriesInstanceUID: '1.9' })],
  ['planes', () => ({ ImageType: 'BIPLANE A' }), () => ({ ImageType: 'BIPLANE B' })],
  [
    'directions, which take turns',
    (at) => ({ InstanceNumber: 2 * at }),
    (at) => ({ InstanceNumber: 2 * at + 1, PositionerPrimaryAngle: 90 }),
  ],
  ['injections', (at) => acquired(86_399 + at), (at) => acquired(60 + at)],
  ['acquisitions', () => ({ AcquisitionNumber: 1 }), () => ({ AcquisitionNumber: 2 })],
  ['patients', () => ({}), () => ({ PatientID: 'P2' })],
])('frames in any order are sorted into their two %s', (_, first, second) => {
  const all = [...frames('a', first), ...frames('b', second)];
  const property = fc.property(fc.shuffledSubarray(all, { minLength: all.length }), (shuffled) => {
    expect(uidsOf([...shuffled, shuffled[0]]).sort()).toEqual(['a0a1a2a3', 'b0b1b2b3']);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test.each<[string, Dataset[]]>([
  ['are only two', frames('a', () => ({}), 2)],
  ['look from different directions', frames('a', (at) => ({ PositionerPrimaryAngle: 20 * at }))],
  ['have no order', frames('a', () => ({ InstanceNumber: 1 }))],
  [
    'have neither angles nor timing',
    frames('a', () => ({ PositionerPrimaryAngle: '', FrameTime: '' })),
  ],
  ['are runs themselves', frames('a', () => ({ NumberOfFrames: 2 }))],
])('images that %s stay apart', (_, datasets) => {
  expect(group(datasets)).toHaveLength(datasets.length);
});

test.each<[string, (at: number) => Dataset, number[] | undefined]>([
  ['Frame Time', () => ({}), EVEN],
  ['Frame Time, beside whole seconds', (at) => acquired(Math.floor(0.6 + at / 4)), EVEN],
  ['Acquisition Time, across midnight', (at) => acquired(86_399.5 + SLOWING[at]), SLOWING],
  ['Content Time', (at) => ({ ...acquired(5), ...written(5 + SLOWING[at]) }), SLOWING],
  ['Trigger Time', (at) => ({ TriggerTime: 40 + 1000 * SLOWING[at] }), SLOWING],
  ['Frame Delay', (at) => ({ ...acquired(5), FrameDelay: 1000 * SLOWING[at] }), SLOWING],
  ["the whole run's vector", () => ({ FrameTimeVector: [0, 250, 500, 1000] }), SLOWING],
  [
    'nothing, and not the time of export',
    (at) => ({ ...acquired(5), ...written(900 + at / 50), FrameTime: '' }),
    undefined,
  ],
])('the times come from %s', (_, more, timesS) => {
  const run = joined(frames('a', more));
  expect([run.timesS?.value, run.frameCount, run.roll, run.problems]).toEqual([
    timesS,
    4,
    null,
    [],
  ]);
});

test('a missing file is reported, and keeps its place in time', () => {
  const run = joined(frames('a').toSpliced(2, 1));
  expect(run.timesS?.value).toEqual([0, 0.25, 0.75]);
  expect(run.problems).toEqual([expect.stringContaining('lacks 1 of its files')]);
});

test('a C-arm that rolls keeps the angles of each frame', () => {
  const { roll } = joined(frames('a', (at) => ({ PositionerPrimaryAngle: 10 + 2 * at })));
  expect(roll?.map(({ primaryAngleDeg }) => primaryAngleDeg)).toEqual([10, 12, 14, 16]);
});

test('joined planes are paired like any others', () => {
  const lateral = frames('b', (at) => ({ ...acquired(at + 0.1), PositionerPrimaryAngle: 90 }));
  const runs = group([...lateral, ...frames('a', acquired)]).map(joinFrames);
  expect(findPairs(runs)).toEqual([{ ids: ['a0', 'b0'], by: 'proposed' }]);
});
