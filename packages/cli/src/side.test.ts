import type { Report } from '@vessel3d/core/case';
import { createPhantom } from '@vessel3d/core/phantom';
import { parseSwc } from '@vessel3d/core/vessel';
import { modified } from '../../dicom/src/testing/programs';
import { Sandbox } from './testing/command';
import { asFiles, blanked, flipped } from './testing/runs';

const box = new Sandbox();
const silent = (file: Buffer) => blanked(file, 'PatientOrientation');
const bare = (file: Buffer) => blanked(silent(file), 'PositionerPrimaryAngle');

/** From the inlet to the middle of the tree. */
function leanOf(out: string): number[] {
  const { nodes } = parseSwc(box.read(`${out}/tree.swc`).toString(), out);
  const sum = (axis: number) => nodes.reduce((all, { position }) => all + position[axis], 0);
  return [0, 1, 2].map((axis) => sum(axis) / nodes.length - nodes[0].position[axis]);
}

function expectRefusal(line: string, cause: RegExp): void {
  const before = box.list();
  const { status, stderr } = box.run(line);
  expect(stderr).toMatch(/^vessel3d: .+\n$/);
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
  expect(box.list()).toEqual(before);
}

describe('a frontal that is stored flipped, with no Patient Orientation', () => {
  beforeAll(() => {
    const [frontal, lateral] = createPhantom('asymmetric', { size: 192 }).runs;
    asFiles([flipped(frontal), lateral]).forEach((file, plane) => {
      box.write(`flipped/${plane}.dcm`, silent(file));
      box.write(`bare/${plane}.dcm`, bare(file));
    });
  });

  test('is asked about, also where a geometry file answers for the other plane only', () => {
    expectRefusal(
      'reconstruct flipped --out no',
      /flipped\/0\.dcm and flipped\/1\.dcm: no Patient/,
    );
    box.write('half.json', '[{}, {"orientation": ["P", "F"]}]');
    expectRefusal('reconstruct flipped --geometry half.json --out no', /: flipped\/0\.dcm: no Pat/);
  });

  test('gives the true side once a file states it, and --orientation covers the other plane', () => {
    box.write('frontal.json', '[{"orientation": ["R", "F"]}, {}]');
    box.succeed('reconstruct flipped --geometry frontal.json --orientation standard --out stated');
    const { nodes } = parseSwc(box.read('stated/tree.swc').toString(), 'tree');
    const xs = nodes.map(({ position }) => position[0]);
    expect(Math.max(...xs)).toBeGreaterThan(-Math.min(...xs) + 15);
    expect(box.readJson('stated/report.json')).toMatchObject({ verdict: 'usable' });
  });

  test("needs --lateral-faces when assumed, as these are not a brain's arteries", () => {
    expectRefusal('reconstruct bare --assume-biplane --out no', /bare\/1\.dcm: .*--lateral-faces/);
  });
});

describe('a carotid whose lateral faces right', () => {
  beforeAll(() => {
    const [frontal, lateral] = createPhantom('carotid', { size: 256 }).runs;
    const [a, b] = asFiles([frontal, flipped(lateral)]);
    box.write('a.dcm', a);
    box.write('silent.dcm', silent(b));
    box.write('bare.dcm', bare(b));
    box.write('right-side.dcm', modified(a, 'Laterality=R'));
    box.write('b.dcm', b);
  });

  test('is turned the right way by its anatomy when the pair is assumed', () => {
    box.succeed('reconstruct a.dcm bare.dcm --assume-biplane --out found');
    const { warnings, segments } = box.readJson<Report>('found/report.json');
    expect(warnings).toContainEqual(expect.stringMatching(/faces right/));
    expect(segments).toContainEqual(expect.objectContaining({ name: 'MCA', side: 'left' }));
    expect(leanOf('found')[0]).toBeGreaterThan(0);
  });

  test('is not saved mirrored until the user has answered', () => {
    const line = 'reconstruct a.dcm silent.dcm --orientation standard --out turned';
    expectRefusal(line, /silent\.dcm: .*turned front to back.*--keep-orientation/);
    box.succeed(`${line} --keep-orientation`);
    expect(box.readJson('turned/report.json')).toMatchObject({
      verdict: 'check',
      reasons: expect.arrayContaining([expect.stringMatching(/turned front to back.*user kept/)]),
    });
  });

  test("is not saved where its side contradicts the header's", () => {
    expectRefusal(
      'reconstruct right-side.dcm b.dcm --out no',
      /left side's, but the right is stated/,
    );
  });
});
