import {
  createCase,
  formatCase,
  parseCase,
  withAssumedBiplane,
  withOrientations,
  type Case,
} from '../case';
import { asRun } from '../case/testing/phantom-runs';
import { anchorAt, placeOf } from '../correct';
import { distance, inTurn, movedBy, PointIndex, shiftBy, type Motion } from '../geometry';
import { median } from '../math';
import { DEFAULT_RECONSTRUCTION } from '../methods';
import { createPhantom, createScan, PHANTOM_TO_SCAN } from '../phantom';
import { avmTree } from '../phantom/avm-tree';
import type { Run } from '../run';
import { findScanVessels, type ScanVessels } from '../scan';
import type { VesselTree } from '../vessel';
import { Pipeline } from './pipeline';
import type { Reconstruction } from './reconstruct-case';

const phantom = createPhantom('carotid', { size: 400 });
const runs = phantom.runs.map((run, index) => asRun('ab'[index], run));
/** The other carotid, which is in the scan and does not fill. */
const unfilled: VesselTree = {
  nodes: createPhantom('carotid', { size: 16, seed: 2 }).tree.nodes.map(
    ({ position: [x, y, z], ...node }) => ({
      ...node,
      position: [-x - 3, y + 4, 0.9 * z + 3],
    }),
  ),
};
const vessels = findScanVessels(createScan([phantom.tree, unfilled], { tilt: 0.25 }));
const SCAN = { studyUid: '1.3', seriesUid: '1.3.1' };

function opened(given: Run[], scan: ScanVessels = vessels) {
  const pipeline = new Pipeline();
  for (const run of given) pipeline.addRun(run);
  pipeline.scan = scan;
  const input: Case = {
    ...createCase(
      '1.2',
      given.map(({ description }) => description),
      true,
    ),
    scan: SCAN,
  };
  return {
    pipeline,
    input,
    find: (asked = input) => pipeline.findVessels(asked, DEFAULT_RECONSTRUCTION),
  };
}

const scanIn = (done: Reconstruction) => done.case.result.report.scan;
const errorMm = (toScan: Motion) =>
  median(
    phantom.tree.nodes.map(({ position }) =>
      distance(movedBy(toScan, position), movedBy(PHANTOM_TO_SCAN, position)),
    ),
  );

/** In the scan, the shares of the result that are true, and of the truth that is found. */
function agreement(done: Reconstruction) {
  const found = done.model.tree.nodes.map(({ position }) => ({
    position: movedBy(scanIn(done).toScan, position),
  }));
  const truth = phantom.tree.nodes.map(({ position }) => ({
    position: movedBy(PHANTOM_TO_SCAN, position),
  }));
  const share = (some: typeof truth, others: typeof truth) => {
    const index = PointIndex.of(others, 2);
    return some.filter(({ position }) => index.near(position, 1.2).length).length / some.length;
  };
  return { precision: share(found, truth), recall: share(truth, found) };
}

const pair = opened(runs);
let done: Reconstruction;
beforeAll(async () => (done = await pair.find()));

test('a scan is registered with no start, and what does not fill is not drawn', () => {
  expect(errorMm(scanIn(done).toScan)).toBeLessThan(0.6);
  expect(scanIn(done).residualMm).toBeLessThan(0.2);
  expect(agreement(done).precision).toBeGreaterThan(0.97);
  expect(agreement(done).recall).toBeGreaterThan(0.9);
});

test('the check tells of the tree that was made without it, and is saved', () => {
  const { result } = parseCase(formatCase(done.case), 'case');
  expect(result.report.scan.check.agreeing).toBeGreaterThan(0.7);
  expect(result.report.scan.check.agreeing).toBeLessThan(1);
  expect(result.model.offScan.length).toBeGreaterThan(0);
});

test('a pose by hand is refined, or kept, and refused if it is far off', async () => {
  const off = (mm: number) => inTurn(scanIn(done).toScan, shiftBy([mm, 0, 0]));
  const byHand = (mm: number, isKept: boolean) =>
    pair.find({ ...pair.input, scan: { ...SCAN, byHand: { toScan: off(mm), isKept } } });
  expect(errorMm(scanIn(await byHand(2, false)).toScan)).toBeLessThan(0.6);
  expect(scanIn(await byHand(0.3, true)).toScan[0][3]).toBeCloseTo(off(0.3)[0][3], 4);
  await expect(byHand(8, true)).rejects.toThrow('does not fit these runs');
});

test("another person's scan is refused", async () => {
  pair.pipeline.scan = findScanVessels(createScan([avmTree(1), avmTree(2)]));
  await expect(pair.find()).rejects.toThrow('Simulated MRA: does not fit these runs');
  pair.pipeline.scan = vessels;
});

test('one plane gives the flow on the scan', async () => {
  const alone = opened(runs.slice(0, 1));
  const found = await alone.pipeline.reconstruct(alone.input, DEFAULT_RECONSTRUCTION);
  expect(found.case.result.report.method).toBe('scan');
  expect(agreement(found).precision).toBeGreaterThan(0.93);
  const index = PointIndex.of(phantom.tree.nodes, 2);
  const lateS = found.model.tree.nodes.flatMap(({ position, arrivalS }) =>
    index
      .near(position, 1)
      .slice(0, 1)
      .map((at) => Math.abs(arrivalS - phantom.tree.nodes[at].arrivalS)),
  );
  expect(median(lateS)).toBeLessThan(0.05);
  const anchor = anchorAt(found.model.planes, found.model.tree.nodes[500]);
  const { position } = found.model.tree.nodes[500];
  expect(distance(placeOf(found.model.planes, anchor).position, position)).toBeLessThan(0.01);
});

test('it gives the scale and the side to runs without geometry', async () => {
  const bare = opened(
    runs.map((run) => ({ ...run, description: { ...run.description, geometry: {} } })),
  );
  const found = await bare.find(withAssumedBiplane(bare.input, 'right'));
  expect(found.case.acquisitions[0].assumedLateralFaces).toBe('left');
  expect(found.case.result.report.calibration.unscaled).toBe(false);
  expect(found.case.result.report.warnings.join()).not.toContain('unscaled');
  expect(agreement(found).precision).toBeGreaterThan(0.95);
});

test('a mirrored image is refused where its header states how it faces', async () => {
  const mirrored = withOrientations(pair.input, new Map([['a', ['R', 'F'] as const]]));
  await expect(pair.find(mirrored)).rejects.toThrow('fits only if a.dcm is mirrored');
});
