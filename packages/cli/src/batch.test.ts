import { createPhantom } from '@vessel3d/core/phantom';
import fs from 'node:fs';
import { execute, Sandbox } from './testing/command';
import { asFiles } from './testing/runs';

const box = new Sandbox();
const { runs } = createPhantom('asymmetric');
const still = runs.map((run) => ({ ...run, frames: run.frames.map(() => run.frames[0]) }));
const rows = () => box.read('out/summary.csv').toString().trim().split('\r\n').slice(1);

beforeAll(() => {
  asFiles(still, 'EMPTY').forEach((bytes, plane) => box.write(`in/1/${plane}.dcm`, bytes));
  asFiles(runs, 'GOOD').forEach((bytes, plane) =>
    box.write(`in/2 it's $(good)/${plane}.dcm`, bytes),
  );
  const [whole, other] = asFiles(runs, 'CUT');
  box.write('in/3/whole.dcm', whole);
  box.write('in/3/cut.dcm', other.subarray(0, 300));
});

test('a listed command runs in a shell; a batch then skips that pair, and goes on past bad ones', () => {
  const commands = box.succeed('batch in --out out --list').stdout.trim().split('\n');
  expect(commands).toHaveLength(2);
  expect(execute('sh', ['-c', commands[1]]).status).toBe(0);
  const [report] = box.list('out').filter((name) => name.endsWith('report.json'));
  const writtenMs = fs.statSync(box.path(`out/${report}`)).mtimeMs;

  expect(box.succeed('batch in --out out --jobs 2').stderr).toContain('1 of 2 pairs are done');
  expect(fs.statSync(box.path(`out/${report}`)).mtimeMs).toBe(writtenMs);
  expect(rows()).toEqual([
    expect.stringMatching(/^case-\w{12},failed,.*1\/0\.dcm.*contrast/),
    expect.stringMatching(/^case-\w{12},done,[\d.]+,"in\/2 .*,2[4-9]\d(\.\d+)?,/),
    expect.stringMatching(/^,left out,,in\/3\/cut\.dcm/),
    expect.stringMatching(/^,left out,,in\/3\/whole\.dcm.*not part of a biplane pair/),
  ]);
});

test('a folder without a pair is refused', () => {
  expect(box.run('batch in/3 --out none')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^vessel3d: in\/3: holds no biplane pair \(.*cut\.dcm.*\)\n$/),
  });
});
