import { parseCase } from '@vessel3d/core/case';
import { createPhantom } from '@vessel3d/core/phantom';
import { readDataset } from '@vessel3d/dicom/file';
import { casePayload } from '@vessel3d/dicom/read';
import { writePhantomRuns } from '@vessel3d/dicom/write';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { LAUNCHER, Sandbox } from '../../packages/cli/src/testing/command';
import { findOrthanc, startOrthanc } from '../../platform-config/local-viewer/orthanc';
import { serveStudies } from '../browser/testing/studies';

const sandbox = new Sandbox();
const viewerFor = serveStudies({ Arrived: [] });
const { runs } = createPhantom('asymmetric', { size: 128 });
const filesOf = (at: number) =>
  writePhantomRuns(runs, {
    patientName: `Secret^${at}`,
    patientId: `SECRET-${at}`,
    description: 'DSA',
    uidSeed: `watch ${at}`,
  }).map(({ bytes }) => bytes);

let log = '';
function watch(url: string, ...words: string[]) {
  const child = spawn(
    process.execPath,
    [LAUNCHER, 'watch', `${url}/dicom-web`, '--days=0', '--quiet=2', ...words],
    { env: { ...process.env, TMPDIR: sandbox.folder }, detached: true },
  );
  child.stderr.on('data', (text) => (log += text));
  const ended = once(child, 'close');
  return async (signal: NodeJS.Signals) => {
    process.kill(-child.pid, signal);
    await ended;
  };
}

async function until(holds: () => boolean | Promise<boolean>) {
  for (let left = 1200; !(await holds()); left--) {
    if (!left) throw new Error(`It did not happen. The log:\n${log}`);
    await sleep(500);
  }
}

test('30 studies, one damaged and one slow, through a restart of each side', async () => {
  const [install, folder] = [findOrthanc(), sandbox.path('archive')];
  let orthanc = await startOrthanc(install, folder);
  const { url } = orthanc;
  const cases = async () => {
    const body = JSON.stringify({ Level: 'Instance', Query: { Modality: 'OT' } });
    return (await fetch(`${url}/tools/find`, { method: 'POST', body })).json();
  };
  const [damaged, slow] = [filesOf(0), filesOf(1)];
  damaged[1] = damaged[1].slice();
  // Its header then counts more frames than it holds.
  const count = Buffer.from(damaged[1].buffer).indexOf('28000800', 'hex');
  damaged[1].set(Buffer.from('99'), count + 8);
  const whole = Array.from({ length: 28 }, (_, at) => filesOf(at + 2));
  for (const file of [...damaged, slow[0], ...whole.flat()]) await orthanc.add(file);

  let stop = watch(url, '--jobs=2');
  try {
    await until(async () => (await cases()).length >= 4);
    await stop('SIGKILL');
    stop = watch(url, '--jobs=2');
    await until(async () => (await cases()).length >= 10);
    await orthanc.stop();
    await until(() => log.includes('did not answer'));
    orthanc = await startOrthanc(install, folder, Number(new URL(url).port));
    await until(async () => (await cases()).length >= 20);
    await orthanc.add(slow[1]);
    await until(async () => (await cases()).length >= 29 && log.includes('for the viewer: 2'));
    await sleep(5000);

    const patients = [];
    for (const id of await cases()) {
      const file = await (await fetch(`${url}/instances/${id}/file`)).arrayBuffer();
      const dataset = readDataset(new Uint8Array(file), id);
      const saved = parseCase(new TextDecoder().decode(casePayload(dataset)), id);
      expect([saved.isUnreviewed, saved.result.model.tree.nodes.length > 20]).toEqual([true, true]);
      patients.push(Number(dataset.PatientID.split('-')[1]));
    }
    expect(patients.sort((a, b) => a - b)).toEqual(Array.from({ length: 29 }, (_, at) => at + 1));
    expect(await (await fetch(`${url}/instances`)).json()).toHaveLength(60 + 29);
    expect(log).not.toMatch(/secret|2\.25\./i);
  } finally {
    await stop('SIGTERM');
    await orthanc.stop();
  }
  expect(sandbox.list().filter((name) => !name.startsWith('archive'))).toEqual([]);
}, 900_000);

test('the reader opens a finished model, marked until they save it', async () => {
  const viewer = await viewerFor('Arrived');
  log = '';
  const stop = watch(viewer.url);
  await until(() => log.includes('cases stored: 1')).finally(() => stop('SIGTERM'));
  await viewer.open();
  const mark = viewer.page.getByText(/^Not reviewed/);
  await mark.waitFor();
  await viewer.screenshot('not-reviewed');
  await viewer.save();
  await mark.waitFor({ state: 'detached' });
  await viewer.open();
  await viewer.page.getByRole('group', { name: 'Result' }).waitFor();
  expect(await mark.count()).toBe(0);
});
