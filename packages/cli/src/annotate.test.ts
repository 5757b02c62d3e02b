import { createView, project, type Vec3 } from '@vessel3d/core/geometry';
import { ASYMMETRIC_LANDMARKS, createPhantom } from '@vessel3d/core/phantom';
import type { Annotation } from '@vessel3d/core/trace';
import { decode } from 'fast-png';
import { modified } from '../../dicom/src/testing/programs';
import { Sandbox } from './testing/command';
import { asFiles, blanked } from './testing/runs';

const box = new Sandbox();
const { runs, tree } = createPhantom('asymmetric', { size: 256 });
const files = asFiles(runs);
const NEAR_INLET = tree.nodes[6].position;
const NEAR_TOP = tree.nodes[tree.nodes.length - 6].position;

function colourAt(picture: string, run: number, point: Vec3): number[] {
  const { data, width, channels } = decode(box.read(`out/${picture}.png`));
  const { x, y } = project(createView(runs[run].geometry, runs[run]), point);
  const at = channels * (Math.round(y) * width + Math.round(x));
  return [...data.subarray(at, at + channels)];
}

beforeAll(() => {
  const [a, b] = files.map((file) => blanked(file, 'PositionerPrimaryAngle'));
  box.write('frontal/run.dcm', a);
  box.write('lateral/run.dcm', b);
  box.succeed('annotate frontal/run.dcm lateral --out out');
});

test('two files of one stem, without geometry, each get their pictures and their lines', () => {
  expect(box.list('out')).toEqual([
    'annotation.json',
    'run-2-arrival.png',
    'run-2-mask.png',
    'run-arrival.png',
    'run-mask.png',
  ]);
  const { views } = box.readJson<Annotation>('out/annotation.json');
  expect(views.map(({ lines }) => lines.length >= 3)).toEqual([true, true]);
});

test("the lines are refused for another patient's runs with the same UIDs", () => {
  ['a', 'b'].forEach((name, plane) =>
    box.write(`other/${name}.dcm`, modified(files[plane], 'PatientID=Other')),
  );
  const { status, stderr } = box.run('reconstruct other --annotation out/annotation.json --out no');
  expect([status, stderr]).toEqual([2, expect.stringContaining('for another patient or study')]);
});

test.each([
  ['run', 0],
  ['run-2', 1],
])('%s-mask.png is 255 on the vessels and 0 elsewhere', (stem, run) => {
  expect(new Set(decode(box.read(`out/${stem}-mask.png`)).data)).toEqual(new Set([0, 255]));
  expect(colourAt(`${stem}-mask`, run, NEAR_TOP)).toEqual([255]);
  expect(colourAt(`${stem}-mask`, run, ASYMMETRIC_LANDMARKS.leftFork)).toEqual([255]);
  expect(colourAt(`${stem}-mask`, run, [-50, 50, -40])).toEqual([0]);
});

test('the arrival picture runs from red at the inlet to blue at the far end', () => {
  const [early, late] = [NEAR_INLET, NEAR_TOP].map((point) => colourAt('run-arrival', 0, point));
  expect(early[0]).toBeGreaterThan(2 * early[2]);
  expect(late[2]).toBeGreaterThan(2 * late[0]);
});
