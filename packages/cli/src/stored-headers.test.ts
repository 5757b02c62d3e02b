import { distance, dot, type Vec3 } from '@vessel3d/core/geometry';
import { createPhantom } from '@vessel3d/core/phantom';
import { parseSwc } from '@vessel3d/core/vessel';
import { rearranged, revalued } from '../../dicom/src/testing/layouts';
import { modified, transcode } from '../../dicom/src/testing/programs';
import { changed, fileOf, scanOf, type Scan } from '../../dicom/src/testing/scans';
import { Sandbox } from './testing/command';

const box = new Sandbox();
const SIZE = 256;
const { runs, tree } = createPhantom('asymmetric', { size: SIZE });
const [frontal, lateral] = runs.map((run, plane) =>
  scanOf(run, { ImageType: `ORIGINAL\\PRIMARY\\BIPLANE ${'AB'[plane]}` }),
);
const TILT_DEG = 15;

/** As the lateral's detector would see it if it were turned about its upright axis. */
function onTiltedDetector(scan: Scan): Scan {
  const { sourceToDetectorMm, pixelSpacingMm } = runs[1].geometry;
  const [focalPx, middle] = [sourceToDetectorMm / pixelSpacingMm[0], (SIZE - 1) / 2];
  const tilt = (TILT_DEG * Math.PI) / 180;
  const from = (x: number, y: number) => {
    // A beam that leans toward higher columns reaches them later.
    const shrink = focalPx / (focalPx + (x - middle) * Math.sin(tilt));
    return [(x - middle) * Math.cos(tilt), y - middle].map((px) =>
      Math.min(SIZE - 1, Math.max(0, middle + px * shrink)),
    );
  };
  return rearranged(scan, [SIZE, SIZE], from, { DetectorPrimaryAngle: TILT_DEG });
}

function writeFaultyPair(): void {
  const { sourceToIsocentreMm, pixelSpacingMm } = runs[0].geometry;
  const stepsMs = frontal.header.FrameTimeVector as number[];
  const siemens = revalued(frontal, (value) => 16 * value, {
    HighBit: 15,
    AcquisitionTime: '120001',
    FrameTime: 100,
    FrameTimeVector: [...stepsMs, 500, 500],
    DistanceSourceToPatient: sourceToIsocentreMm + 50,
    ImagerPixelSpacing: pixelSpacingMm
      .map((mm) => (mm / 2).toFixed(3).replace('.', ','))
      .join('\\'),
    FieldOfViewDimensions: pixelSpacingMm.map((mm) => Math.round(SIZE * mm)),
  });
  const withIsocentre = modified(
    fileOf(siemens),
    '(0021,0011)=SIEMENS SMS-AX  ACQ 1.0',
    `(0021,1117)=${sourceToIsocentreMm}`,
  );
  box.write('faulty/a', transcode(withIsocentre, 'dcmconv +ti'));
  box.write('faulty/b', fileOf(changed(onTiltedDetector(lateral), { AcquisitionTime: '120000' })));
}

test('a pair with every fault of the header at once gives the true tree and times', () => {
  writeFaultyPair();
  const { stderr } = box.succeed('reconstruct faulty --out result');
  expect(stderr).toMatch(/Imager Pixel Spacing .* contradicts the Field Of View/);

  const { nodes } = parseSwc(box.read('result/tree.swc').toString(), 'tree');
  const nearest = nodes.map((node) =>
    tree.nodes.reduce((best, real) =>
      distance(real.position, node.position) < distance(best.position, node.position) ? real : best,
    ),
  );
  const right = nodes.filter(
    (node, at) =>
      distance(nearest[at].position, node.position) < 0.7 &&
      Math.abs(nearest[at].arrivalS - node.arrivalS) < 0.15,
  );
  expect(right.length / nodes.length).toBeGreaterThan(0.9);

  // From the source at x = -780, a ray meets the detector's plane, which is turned about x = 410.
  const point: Vec3 = [0, 60, 0];
  const [slope, tilt] = [60 / 780, (TILT_DEG * Math.PI) / 180];
  const alongMm = (1190 * slope) / (Math.cos(tilt) - slope * Math.sin(tilt));
  const inspected = JSON.parse(box.succeed('inspect faulty/b').stdout).views[0];
  const reported = box.readJson<{ views: (typeof inspected)[] }>('result/report.json').views[1];
  for (const [{ projection }, withinPx] of [
    [inspected, 1e-6],
    [reported, 0.5],
  ]) {
    const [u, , w] = projection.map(([a, b, c, d]) => dot([a, b, c], point) + d);
    const column = (SIZE - 1) / 2 + alongMm / runs[1].geometry.pixelSpacingMm[1];
    expect(Math.abs(u / w - column)).toBeLessThan(withinPx);
  }
});

test('a pair with a bolus and no timing gives a tree without times', () => {
  [frontal, lateral].forEach((scan, plane) =>
    box.write(`untimed/${plane}`, fileOf(changed(scan, { FrameTimeVector: undefined }))),
  );
  box.succeed('reconstruct untimed --out untimed-result');
  const { nodes } = parseSwc(box.read('untimed-result/tree.swc').toString(), 'tree');
  expect(nodes.length).toBeGreaterThan(100);
  expect(nodes.filter(({ arrivalS }) => arrivalS !== null)).toEqual([]);
});
