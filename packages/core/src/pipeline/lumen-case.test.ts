import { createCase, formatCase, parseCase, withAddedRuns, type Case, type Report } from '../case';
import { asRun } from '../case/testing/phantom-runs';
import { caveatsOfReport, findingsOf, findingsText } from '../findings';
import {
  createView,
  distance,
  dot,
  normalise,
  project,
  standardAxes,
  subtract,
  type Vec3,
} from '../geometry';
import { toMeasuredFinding, type Measurement } from '../analysis/lumen';
import { createPhantom, LESIONS } from '../phantom';
import { DEFAULT_ARRIVAL } from '../run';
import { DEFAULT_RECONSTRUCTION } from '../methods';
import { volumeMm3Of, type VesselModel, type VesselNode } from '../vessel';
import { Pipeline } from './pipeline';

const SHIFT: Vec3 = [1.5, -1, 2];
const phantom = createPhantom('lesions');
const simulated = [
  ...phantom.runs,
  ...createPhantom('lesions', { seed: 2, turnDeg: 45, shiftMm: SHIFT }).runs,
  createPhantom('asymmetric', { size: 128 }).runs[0],
];
const runs = simulated.map((run, at) => asRun('abcde'[at], run));
const [a, b, c, d, stranger] = runs.map(({ description }) => description);
const pipeline = new Pipeline();
runs.forEach((run) => pipeline.addRun(run));

/** The true centerline with one radius throughout, so that every size must come from the images. */
const model: VesselModel = {
  tree: { nodes: phantom.tree.nodes.map((node) => ({ ...node, radiusMm: 1.6 })) },
  regions: [],
  planes: phantom.runs.map((run, at) => ({
    runId: 'ab'[at],
    view: createView(run.geometry, run),
    startS: run.startS,
  })),
};
const report: Report = {
  version: 1,
  method: 'flow',
  warnings: [],
  calibration: {},
  timingsMs: {},
  views: [],
  notAssessed: ['stenoses', 'merges'],
};
const input: Case = {
  ...createCase('1.2', [a, b], true),
  result: { settings: DEFAULT_RECONSTRUCTION, report, model },
};

const [from, to] = LESIONS.healthy.map((position) => ({ position }));
const segment: Measurement = { id: 1, kind: 'segment', from, to, rule: 'diameter' };
const inFrontal = (position: Vec3) => ({
  runId: 'a',
  pixel: project(model.planes[0].view, position),
});
const measure = (request: Measurement, within = input, of: VesselModel | null = model) =>
  toMeasuredFinding(request, pipeline.lumen.measure(within, of, request));
const withNodes = (nodes: VesselNode[]): VesselModel => ({ ...model, tree: { nodes } });
const doubtful = withNodes(model.tree.nodes.map((node) => ({ ...node, confidence: 0.1 })));

describe('with one pair', () => {
  test('the stenosis and the sac are found, and nothing else', async () => {
    const { stenoses, aneurysms, notAssessed } = await pipeline.lumen.report(input, model, report);
    expect([stenoses.length, aneurysms.length, notAssessed]).toEqual([1, 1, ['merges']]);
    expect(distance(stenoses[0].position, LESIONS.stenosis.position)).toBeLessThan(1.5);
    expect(Math.abs(stenoses[0].diameterStenosisPercent - 50)).toBeLessThan(6);
    expect(Math.abs(stenoses[0].referenceDiameterMm - LESIONS.diameterMm)).toBeLessThan(0.15);
    expect(distance(aneurysms[0].position, LESIONS.sac.centre)).toBeLessThan(0.5);
    expect(Math.abs(aneurysms[0].maximalDiameterMm - 6)).toBeLessThan(0.4);
    expect(Math.abs(aneurysms[0].volumeMm3 / 113 - 1)).toBeLessThan(0.12);
    expect(aneurysms[0].isShapeAssumed).toBe(true);
  });

  test('clicks on a plane measure what clicks in 3D do', () => {
    const onPlane = measure({
      ...segment,
      from: inFrontal(from.position),
      to: inFrontal(to.position),
    });
    expect(onPlane.figures.minimalDiameterMm).toBeCloseTo(
      measure(segment).figures.minimalDiameterMm,
      1,
    );
    expect(Math.abs(onPlane.figures.segmentLengthMm - 23)).toBeLessThan(1.2);
    expect(onPlane.figures).not.toHaveProperty('majorAxisMm');
    expect(onPlane.notes.join()).toMatch(/assumed/);
    const sac = measure({ id: 2, kind: 'aneurysm', at: inFrontal(LESIONS.sac.centre) });
    expect(Math.abs(sac.figures.heightMm - 5.5)).toBeLessThan(0.5);
    expect(Math.abs(sac.figures.neckMm - 3.3)).toBeLessThan(1);
  });

  test.each<[Measurement, RegExp]>([
    [{ ...segment, to: { position: [40, 40, 0] } }, /no reconstructed vessel/],
    [{ id: 2, kind: 'aneurysm', at: from }, /No sac/],
    [{ id: 2, kind: 'aneurysm', at: { runId: 'z', pixel: { x: 1, y: 1 } } }, /not part of/],
  ])('%j is refused with its reason', (request, reason) => {
    expect(measure(request)).toMatchObject({ figures: {}, notes: [expect.stringMatching(reason)] });
  });

  test('the working projections lie across the segment, and see the neck edge-on', () => {
    const lumen = pipeline.lumen.of(input, model);
    const along = normalise(subtract(to.position, from.position));
    for (const view of lumen.projectionsOfSegment(segment).best) {
      expect(Math.abs(dot(standardAxes(view).beam, along))).toBeLessThan(0.25);
    }
    // The sac points to the patient's left.
    const { cells, best } = lumen.projectionsOfNeck({ at: { position: LESIONS.sac.centre } });
    expect(Math.abs(best[0].primaryAngleDeg)).toBeLessThanOrEqual(15);
    expect(
      cells.flat().find((cell) => cell.primaryAngleDeg === 90 && !cell.secondaryAngleDeg).cost,
    ).toBeGreaterThan(0.7);
  });

  test('measurements reach the findings, and survive a save', async () => {
    const measured = {
      ...input,
      lumen: { measurements: [{ ...segment, rule: 'wasid' as const }] },
    };
    const saved = {
      ...measured,
      result: { ...input.result, report: await pipeline.lumen.report(measured, model, report) },
    };
    const opened = parseCase(formatCase(saved), 'case');
    expect(opened.lumen).toEqual(measured.lumen);
    const text = findingsText(
      findingsOf({ case: opened, model, analyse: (view) => pipeline.analyse(view) }),
      caveatsOfReport(report),
    );
    expect(text).toMatch(/\(segment\)\n- Stenosis by diameter: [45]\d % \(95 % interval/);
    expect(text).toMatch(/Aneurysm 1\n- Height: [56]/);
    expect(text).toMatch(/Measurement 1 \(segment\)[^]*WASID/);
  });

  test('a doubtful vessel gives no stenosis', async () => {
    expect((await pipeline.lumen.find(input, doubtful)).stenoses).toEqual([]);
  });

  test('a vessel in front counts as overlap from there only', () => {
    const { nodes } = model.tree;
    const twin = nodes.map((node, at) => ({
      ...node,
      position: subtract(node.position, [0, 25, 0]),
      parent: at ? node.parent + nodes.length : -1,
    }));
    const { cells } = pipeline.lumen
      .of(input, withNodes([...nodes, ...twin]))
      .projectionsOfSegment(segment);
    const overlapAt = (deg: number) =>
      cells.flat().find((cell) => cell.primaryAngleDeg === deg && !cell.secondaryAngleDeg).overlap;
    expect(overlapAt(0)).toBeGreaterThan(0.8);
    expect(overlapAt(60)).toBe(0);
  });
});

describe('a second pair', () => {
  test('is placed on the tree, and fixes the shape', async () => {
    const dual = withAddedRuns(input, [c, d]);
    const { secondPair } = await pipeline.lumen.find(dual, doubtful);
    expect(distance(secondPair.shiftMm as unknown as Vec3, SHIFT)).toBeLessThan(0.6);
    expect(secondPair.iodineShare).toBeCloseTo(1, 0.7);
    const { majorAxisMm, minorAxisMm } = measure(segment, dual, doubtful).figures;
    expect(majorAxisMm / minorAxisMm).toBeLessThan(1.2);
  });

  test('of other vessels is left out, with the reason', async () => {
    const { secondPair } = await pipeline.lumen.find(withAddedRuns(input, [c, stranger]), doubtful);
    expect(secondPair.problem).toMatch(/does not show the reconstructed arteries/);
  });
});

describe('one plane, with no reconstruction', () => {
  const blank = createCase('1.2', [a], false);
  const lineBetween = (start: Vec3, end: Vec3) => {
    const { tracer } = pipeline.analyse(blank.acquisitions[0].views[0]);
    return tracer.fit(tracer.snap(inFrontal(start).pixel, inFrontal(end).pixel), DEFAULT_ARRIVAL);
  };
  const request = (): Measurement => ({
    id: 1,
    kind: 'plane',
    runId: 'a',
    points: lineBetween(from.position, to.position),
    rule: 'diameter',
  });

  test('is scaled at the isocentre, and says so', () => {
    const { scale, figures, notes } = measure(request(), blank, null);
    expect([scale, notes.join()]).toEqual(['isocentre', expect.stringMatching(/isocentre/)]);
    expect(Math.abs(figures.diameterStenosisPercent - 50)).toBeLessThan(6);
    expect(Math.abs(figures.referenceDiameterMm - LESIONS.diameterMm)).toBeLessThan(0.2);
  });

  test('is scaled on a catheter', () => {
    // The artery's own top stands in for a catheter of half its size.
    const catheter = {
      points: lineBetween([1, 0, 20], [-3, 3, 29]),
      diameterMm: LESIONS.diameterMm / 2,
    };
    const { scale, figures } = measure({ ...request(), catheter } as Measurement, blank, null);
    expect(scale).toBe('catheter');
    expect(Math.abs(figures.referenceDiameterMm - catheter.diameterMm)).toBeLessThan(0.1);
  });

  test('refuses a line where there is no vessel, and a segment in 3D', () => {
    const points = [20, 60].map((y) => ({ x: 30, y, radiusPx: 4 }));
    expect(measure({ ...request(), points } as Measurement, blank, null).notes).toEqual([
      expect.stringMatching(/No vessel/),
    ]);
    expect(measure(segment, blank, null).notes).toEqual([
      expect.stringMatching(/Reconstruct a tree first/),
    ]);
  });
});

test('a reconstruction draws the sac as a region, and no branch into it', async () => {
  const { model: found, case: done } = await pipeline.reconstruct(
    createCase('1.2', [a, b], true),
    DEFAULT_RECONSTRUCTION,
  );
  const { aneurysms, warnings } = done.result.report;
  expect([found.regions.length, aneurysms.length]).toEqual([1, 1]);
  const [{ centre, halfLengthsMm }] = found.regions;
  expect(distance(centre, aneurysms[0].position)).toBeLessThan(0.5);
  for (const halfMm of halfLengthsMm) expect(Math.abs(2 * halfMm - 6)).toBeLessThan(0.6);
  expect(warnings).not.toContainEqual(expect.stringContaining('round mass'));
  expect(volumeMm3Of(found.regions[0])).toBeCloseTo(aneurysms[0].volumeMm3, 1);
  // There is one lumen: the tree narrows as much as the finding says.
  const [{ position: throat, minimalDiameterMm }] = done.result.report.stenoses;
  const there = found.tree.nodes.filter(({ position }) => distance(position, throat) < 1);
  expect(
    Math.abs(2 * Math.min(...there.map(({ radiusMm }) => radiusMm)) - minimalDiameterMm),
  ).toBeLessThan(0.1);
  const offArteryMm = ({ position }: VesselNode) =>
    Math.min(...phantom.tree.nodes.map((node) => distance(node.position, position)));
  expect(Math.max(...found.tree.nodes.map(offArteryMm))).toBeLessThan(2);
});
