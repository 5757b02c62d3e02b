import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { gunzipSync } from 'node:zlib';
import { createPhantom } from '@vessel3d/core/phantom';
import { modified, transcode } from '../../dicom/src/testing/programs';
import { execute, LAUNCHER, Sandbox } from './testing/command';
import { asFiles } from './testing/runs';

const box = new Sandbox();
const FOLDER = 'DOE_JANE';
const [a, b] = asFiles(createPhantom('asymmetric', { size: 192 }).runs);

beforeAll(() => {
  // A faulty header and a run that is left out each draw a warning that names its run.
  box.write(`${FOLDER}/doe-a.dcm`, modified(a, 'ShutterShape=RECTANGULAR'));
  box.write(`${FOLDER}/doe-b.dcm`, b);
  box.write(`${FOLDER}/doe-b copy.dcm`, b);
  box.write(`${FOLDER}/packed/doe-b.dcm`, transcode(b, 'dcmcjpeg +e1'));
  box.write(
    `${FOLDER}/other/doe-c.dcm`,
    modified(
      a,
      'SOPInstanceUID=1.2.3',
      'SeriesNumber=7',
      'ImageType=ORIGINAL\\PRIMARY\\SINGLE PLANE',
      'ContentTime=235959',
      'AcquisitionTime=235959',
    ),
  );
});

function filesThatName(folder: string, name: RegExp): string[] {
  return box
    .list(folder)
    .filter((file) => /\.\w+$/.test(file))
    .filter((file) => {
      const bytes = box.read(`${folder}/${file}`);
      return name.test((file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('latin1'));
    });
}

function start(line: string): ChildProcess {
  return spawn(process.execPath, [LAUNCHER, ...line.split(' ')], { cwd: box.folder });
}

function untilSaid(child: ChildProcess, words: string): Promise<void> {
  return new Promise((resolve, reject) => {
    child.stderr?.on('data', (text) => String(text).includes(words) && resolve());
    child.on('close', () => reject(new Error(`It ended before saying "${words}"`)));
  });
}

test("copies count once, and only report.json's `file` and the messages hold a path", () => {
  const { stderr } = box.succeed(`reconstruct ${FOLDER} --out result`);
  expect(stderr).toContain(`${FOLDER}/other/doe-c.dcm: is left out`);
  expect(stderr).toMatch(/warning: DOE_JANE\/doe-a\.dcm: .*[sS]hutter/);
  expect(filesThatName('result', /DOE_JANE|doe-[abc]/)).toEqual(['report.json']);
  const { views, ...rest } = box.readJson<{ views: { file: string }[] }>('result/report.json');
  expect(views[0].file).toBe(`${FOLDER}/doe-a.dcm`);
  expect(JSON.stringify(rest)).not.toMatch(/doe/i);
  expect(box.read('result/findings.txt').toString()).toMatch(/Series 7, instance 1: is left out/);
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'] as const)(
  '%s while the results are made leaves nothing behind',
  async (signal) => {
    const before = box.list();
    const child = start(`reconstruct ${FOLDER} --out stopped`);
    await untilSaid(child, 'writing the results');
    // Past the opening of the spool, and well before the outputs are all made.
    await new Promise((resolve) => setTimeout(resolve, 150));
    child.kill(signal);
    expect(await once(child, 'close')).toEqual([null, signal]);
    expect(box.list()).toEqual(before);
  },
);

test("SIGTERM ends a batch's processes, and begins no others", async () => {
  const childrenOf = ({ pid }: ChildProcess) =>
    execute('pgrep', ['-P', String(pid)])
      .stdout.split('\n')
      .filter(Boolean)
      .map(Number);
  const batch = start(`batch ${FOLDER} --out ended`);
  await untilSaid(batch, 'Reconstructing');
  let children = childrenOf(batch);
  while (!children.length && batch.exitCode === null) children = childrenOf(batch);
  batch.kill('SIGTERM');
  expect(await once(batch, 'close')).toEqual([null, 'SIGTERM']);
  expect(children).toHaveLength(1);
  expect(() => process.kill(children[0], 0)).toThrow(/ESRCH/);
  expect(box.list('ended')).toEqual(['summary.csv']);
  expect(filesThatName('ended', /DOE_JANE|doe-[abc]/)).toEqual([]);
});
