import { createPhantom } from '@vessel3d/core/phantom';
import fs from 'node:fs';
import { modified } from '../../dicom/src/testing/programs';
import { execute, Sandbox } from './testing/command';
import { asFiles, blanked } from './testing/runs';

const box = new Sandbox();
const { runs } = createPhantom('asymmetric', { size: 192 });
const still = runs.map((run) => ({ ...run, frames: run.frames.map(() => run.frames[0]) }));
const rowsIn = (out: string) =>
  box.read(`${out}/summary.csv`).toString().trim().split('\r\n').slice(1);

function writePair(folder: string, files: Buffer[]): void {
  files.forEach((bytes, plane) => box.write(`${folder}/${plane}.dcm`, bytes));
}

beforeAll(() => {
  writePair('in/1', asFiles(still, 'EMPTY'));
  writePair("in/2 it's $(good)", asFiles(runs, 'GOOD'));
  writePair('in/2 once more', asFiles(runs, 'GOOD'));
  const [whole, other] = asFiles(runs, 'CUT');
  box.write('in/3/whole.dcm', whole);
  box.write('in/3/cut.dcm', other.subarray(0, 300));
});

test('a listed command runs in a shell; a batch then skips that pair, goes on past bad ones, and fails', () => {
  const commands = box.succeed('batch in --out out --list').stdout.trim().split('\n');
  expect(commands).toHaveLength(2);
  expect(execute('sh', ['-c', commands[1]]).status).toBe(0);
  const [report] = box.list('out').filter((name) => name.endsWith('report.json'));
  const writtenMs = fs.statSync(box.path(`out/${report}`)).mtimeMs;

  expect(box.run('batch in --out out --jobs 2')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /in\/3\/cut\.dcm[^]*in\/1\/0\.dcm.*contrast[^]*1 of 2 pairs are done/,
    ),
  });
  expect(fs.statSync(box.path(`out/${report}`)).mtimeMs).toBe(writtenMs);
  expect(rowsIn('out')).toEqual([
    expect.stringMatching(/^case-\w{12},failed,.*Series 1, instance 1: .*contrast/),
    expect.stringMatching(/^case-\w{12},done,[\d.]+,"Series 1.*; Series 2.*",2[4-9]\d.*,usable,$/),
    expect.stringMatching(/^,left out,,Unreadable file/),
    expect.stringMatching(/^,left out,[\d.]+,.*not part of a biplane pair/),
  ]);
  expect(rowsIn('out').join()).not.toMatch(/\.dcm/);
});

test('patients whose runs have the same UIDs each get their own tree', () => {
  const lesions = createPhantom('lesions', { size: 192 }).runs;
  const unstated = (file: Buffer) => blanked(file, 'PatientOrientation');
  writePair('same/1', asFiles(runs, 'ONE', 'reused').map(unstated));
  writePair(
    'same/2',
    asFiles(lesions, 'TWO', 'reused').map((file) => modified(file, 'StudyInstanceUID=1.2.3')),
  );
  // Not even the Patient ID or the study tells this one from the first.
  writePair('same/3', asFiles(lesions, 'ONE', 'reused'));
  box.succeed('batch same --out apart --jobs 2 --orientation standard');

  const reports = box.list('apart').filter((name) => name.endsWith('report.json'));
  const found = reports
    .map((name) =>
      box.readJson<{ views: { file: string }[]; aneurysms: unknown[] }>(`apart/${name}`),
    )
    .map(({ views, aneurysms }) => [views.map(({ file }) => file.slice(-7)), aneurysms.length]);
  expect(found.sort()).toEqual([
    [['1/0.dcm', '1/1.dcm'], 0],
    [['2/0.dcm', '2/1.dcm'], 1],
    [['3/0.dcm', '3/1.dcm'], 1],
  ]);
});

test('a folder without a pair is refused', () => {
  expect(box.run('batch in/3 --out none')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^vessel3d: in\/3: holds no biplane pair \(.*cut\.dcm.*\)\n$/),
  });
});
