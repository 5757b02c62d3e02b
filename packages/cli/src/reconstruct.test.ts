import { parseCase, type Case, type Report } from '@vessel3d/core/case';
import { distance, type Vec3 } from '@vessel3d/core/geometry';
import { ASYMMETRIC_LANDMARKS, createPhantom } from '@vessel3d/core/phantom';
import type { Annotation } from '@vessel3d/core/trace';
import { parseSwc, type VesselNode } from '@vessel3d/core/vessel';
import { readDataset } from '@vessel3d/dicom/file';
import { casePayload, identify } from '@vessel3d/dicom/read';
import { execute, Sandbox, type Outcome } from './testing/command';
import { asFiles, blanked, flipped } from './testing/runs';
import { confidentVoxels } from './testing/saved-volume';

const box = new Sandbox();
const { inlet, leftTip, frontTip, headTip } = ASYMMETRIC_LANDMARKS;

function nearestMm(points: Vec3[], to: Vec3): number {
  return points.reduce((least, point) => Math.min(least, distance(point, to)), Infinity);
}

function expectTrueToThePatient(out: string): void {
  const voxels = confidentVoxels(box.read(`${out}/dicom/volume.dcm`));
  for (const [x, y, z] of [leftTip, frontTip, headTip]) {
    expect(nearestMm(voxels, [x, y, z])).toBeLessThan(4);
    expect(nearestMm(voxels, [-x, y, z])).toBeGreaterThan(12);
    expect(nearestMm(voxels, [x, -y, z])).toBeGreaterThan(12);
    expect(nearestMm(voxels, [x, y, -z])).toBeGreaterThan(12);
  }
}

function savedCase(out: string): Case {
  const payload = casePayload(readDataset(box.read(`${out}/dicom/case.dcm`), 'case'));
  return parseCase(new TextDecoder().decode(payload as ArrayBuffer), 'case');
}

describe("the phantom command's folder", () => {
  let outcome: Outcome;
  beforeAll(() => {
    box.succeed('phantom --case asymmetric --out study');
    outcome = box.succeed('reconstruct study --out study/result');
  });

  test('gives a volume with left, right, front and back in their places', () => {
    expectTrueToThePatient('study/result');
  });

  test('gives a volume along truth.swc', () => {
    const voxels = confidentVoxels(box.read('study/result/dicom/volume.dcm'));
    const truth = parseSwc(box.read('study/truth.swc').toString(), 'truth').nodes;
    const found = truth.filter(({ position }) => nearestMm(voxels, position) < 1);
    expect(found.length / truth.length).toBeGreaterThan(0.85);
  });

  test('gives one tree from the inlet, with the true radii and arrival times', () => {
    const read = (file: string) => parseSwc(box.read(file).toString(), file).nodes;
    const [truth, nodes] = [read('study/truth.swc'), read('study/result/tree.swc')];
    expect(nodes.filter(({ parent }) => parent < 0)).toEqual([nodes[0]]);
    expect(distance(nodes[0].position, inlet)).toBeLessThan(6);
    const isRight = (node: VesselNode) =>
      truth.some(
        (real) =>
          distance(real.position, node.position) < 1 &&
          Math.abs(node.radiusMm / real.radiusMm - 1) < 0.25 &&
          Math.abs(Number(node.arrivalS) - Number(real.arrivalS)) < 0.1,
      );
    expect(nodes.filter(isRight).length / nodes.length).toBeGreaterThan(0.8);
  });

  test('gives every output, and a case that names the volume, with progress on stderr', () => {
    expect(box.list('study/result')).toEqual([
      'dicom',
      'dicom/arrival-map.dcm',
      'dicom/capture-plane-1.dcm',
      'dicom/capture-plane-2.dcm',
      'dicom/capture-turning.dcm',
      'dicom/case.dcm',
      'dicom/report.dcm',
      'dicom/segmentation.dcm',
      'dicom/surface.dcm',
      'dicom/volume.dcm',
      'findings.csv',
      'findings.txt',
      'nodes.csv',
      'overlay.png',
      'report.json',
      'tree.glb',
      'tree.png',
      'tree.stl',
      'tree.swc',
      'volume.nii.gz',
    ]);
    const volume = identify(readDataset(box.read('study/result/dicom/volume.dcm'), 'volume'));
    expect(savedCase('study/result').result?.volumeUid).toBe(volume.sopInstanceUid);
    const report = box.readJson<Report>('study/result/report.json');
    expect(report).toMatchObject({
      verdict: 'usable',
      reasons: [],
      method: 'flow',
      warnings: [],
      views: [{ file: 'study/plane-a.dcm' }, { file: 'study/plane-b.dcm' }],
      stenoses: [],
      aneurysms: [],
      // This phantom is no brain's tree, so no artery can be missed in it.
      notAssessed: ['occlusions'],
    });
    expect(Math.min(...report.views.map(({ explained }) => explained))).toBeGreaterThan(0.8);
    expect(outcome.stdout).toBe('');
    expect(outcome.stderr).toMatch(/Subtracting[^]*Matching[^]*Research reconstruction/);
  });

  test('gives only objects in which dciodvfy finds no error', () => {
    const files = box.list('study').filter((file) => file.endsWith('.dcm'));
    expect(files).toHaveLength(11);
    for (const file of files) {
      const { stderr } = execute('dciodvfy', [box.path(`study/${file}`)]);
      expect(stderr).toMatch(/^[A-Z]\w+$/m);
      expect(stderr).not.toMatch(/^Error/m);
    }
  });

  test('still holds just its two runs once the results lie in it', () => {
    expect(JSON.parse(box.succeed('inspect study').stdout).views).toHaveLength(2);
  });
});

describe('a lateral that is stored flipped', () => {
  beforeAll(() => {
    const [frontal, lateral] = createPhantom('asymmetric').runs;
    const [a, b] = asFiles([frontal, flipped(lateral)]);
    box.write('a.dcm', a);
    box.write('b.dcm', b);
    box.write('silent.dcm', blanked(b, 'PatientOrientation'));
    box.write('bare.dcm', blanked(blanked(b, 'PatientOrientation'), 'PositionerPrimaryAngle'));
    box.succeed('annotate a.dcm b.dcm --out drawn');
  });
  const drawn = '--annotation drawn/annotation.json';

  test('is read by its Patient Orientation, whichever file comes first', () => {
    box.succeed(`reconstruct b.dcm a.dcm ${drawn} --out flipped`);
    expectTrueToThePatient('flipped');
    expect(box.readJson('flipped/report.json')).toMatchObject({
      views: [{ file: 'b.dcm' }, { file: 'a.dcm' }],
    });
  });

  test('needs no geometry with --assume-biplane, and is then marked as unscaled', () => {
    const { stderr } = box.succeed(
      'reconstruct a.dcm bare.dcm --assume-biplane --lateral-faces right --out assumed',
    );
    expect(stderr).toMatch(/every size is unscaled/);
    expect(box.readJson('assumed/report.json')).toMatchObject({
      verdict: 'check',
      calibration: { unscaled: true },
    });
    const swc = box.read('assumed/tree.swc').toString();
    expect(swc).toMatch(/^# UNSCALED/);
    // Whatever the scale, the branch that reaches furthest left also leans back.
    const { nodes } = parseSwc(swc, 'tree');
    const leftmost = nodes.reduce((best, node) =>
      node.position[0] > best.position[0] ? node : best,
    );
    expect(leftmost.position[0] - nodes[0].position[0]).toBeGreaterThan(30);
    expect(leftmost.position[1] - nodes[0].position[1]).toBeGreaterThan(10);
  });

  test('is put right by --geometry, and the case keeps what was given', () => {
    const annotation = box.readJson<Annotation>('drawn/annotation.json');
    annotation.views[0].lines[0].origin = 'traced';
    box.write('edited.json', JSON.stringify(annotation));
    const geometry = '\uFEFF{"views": [\r\n{"file": "silent.dcm", "orientation": "A/F"}]}';
    box.write('geometry.json', Buffer.from(geometry, 'utf16le'));
    box.write('given/dicom/volume.dcm', 'an earlier result');
    for (const name of ['tree.swc', 'tree.stl', 'dicom/report.dcm', 'dicom/capture-plane-3.dcm']) {
      box.write(`given/${name}`, 'an earlier result');
    }
    box.write('given/dicom/mine.dcm', 'not a result');
    box.succeed(
      'reconstruct a.dcm silent.dcm --geometry geometry.json --annotation edited.json ' +
        '--method likelihood --distance-rule average --no-speed --out given',
    );
    expectTrueToThePatient('given');
    expect(box.list('given')).toEqual([
      'dicom',
      'dicom/case.dcm',
      'dicom/mine.dcm',
      'dicom/volume.dcm',
      'report.json',
    ]);
    for (const view of annotation.views) delete view.fingerprint;
    expect(savedCase('given')).toMatchObject({
      annotation,
      acquisitions: [{ views: [{ geometry: {} }, { geometry: { orientation: ['A', 'F'] } }] }],
      result: {
        settings: {
          distanceRule: 'average',
          constraints: { radius: true, arrival: true, speed: false },
        },
        report: { warnings: [] },
      },
    });
  });
});
