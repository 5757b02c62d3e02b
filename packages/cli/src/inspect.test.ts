import fs from 'node:fs';
import { createPhantom } from '@vessel3d/core/phantom';
import { execute, LAUNCHER, Sandbox } from './testing/command';
import { asFiles, blanked } from './testing/runs';

const box = new Sandbox();
const inspect = (places: string) => JSON.parse(box.succeed(`inspect ${places}`).stdout).views;

beforeAll(() => {
  const [a, b] = asFiles(createPhantom('asymmetric', { size: 64 }).runs);
  box.write('study/IM10', b);
  box.write('study/IM9', a);
  box.write('study/notes.txt', 'Not DICOM');
  box.write('study/empty', '');
  box.write('no-angle.dcm', blanked(a, 'PositionerPrimaryAngle'));
  box.write('no-orientation.dcm', blanked(b, 'PatientOrientation'));
});

test('a folder is the same as its runs, in the order of their names', () => {
  expect(inspect('study')).toEqual(inspect('study/IM9 study/IM10'));
});

test('prints the size, the times and the projection', () => {
  const [view] = inspect('study/IM9');
  expect(view).toMatchObject({ file: 'study/IM9', rows: 64, columns: 64, problems: [] });
  expect(view.times.slice(0, 3)).toEqual([0, expect.closeTo(0.35), expect.closeTo(0.7)]);
  // 1150 mm to a detector with 4.8 mm pixels, and 760 mm to the isocentre.
  const expected = [1150 / 4.8, -31.5, 0, 23940, 0, -31.5, -1150 / 4.8, 23940, 0, -1, 0, 760];
  expect(view.projection.flat()).toEqual(expected.map((value) => expect.closeTo(value, 6)));
});

test('a gap in the geometry is a problem, not a failure', () => {
  expect(inspect('no-angle.dcm no-orientation.dcm')).toMatchObject([
    { projection: null, problems: ['the primary angle is missing'] },
    {
      projection: inspect('study/IM10')[0].projection,
      problems: [expect.stringMatching(/orientation is estimated/)],
    },
  ]);
});

test.each(['inspect', 'annotate', 'reconstruct', 'phantom'])('%s has --help', (command) => {
  expect(box.succeed(`${command} --help`).stdout).toContain(`Usage: vessel3d ${command}`);
});

test('without its bundle, the launcher says how to build it', () => {
  box.write('bin/vessel3d.mjs', fs.readFileSync(LAUNCHER));
  expect(execute(process.execPath, [box.path('bin/vessel3d.mjs')])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm run build'),
  });
});
