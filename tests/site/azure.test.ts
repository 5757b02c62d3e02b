import { writePhantomRuns } from '@vessel3d/dicom/write';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '../browser/testing/browser';
import { phantom, serveFiles } from '../browser/testing/studies';
import type { Viewer } from '../browser/testing/viewer';
import { azure } from './testing/azure';
import { enterDistance, expectDistance, save } from './testing/work';

function writeStudy(folder: string, name: string) {
  const study = { patientName: name, patientId: name, description: 'Test' };
  return writePhantomRuns(phantom.runs, study).map((run) => {
    const file = path.join(folder, `${name}-${run.fileName}`);
    writeFileSync(file, run.bytes);
    return { ...run, file };
  });
}

/** Another maker's Raw Data, a series each, and all newer than the runs and any save. */
function addSeries(folder: string, studyUid: string, count: number) {
  const [dump, file] = [path.join(folder, '../filler.txt'), path.join(folder, '../filler.dcm')];
  const elements = {
    '0008,0016) UI': '1.2.840.10008.5.1.4.1.1.66',
    '0008,0018) UI': '2.25.177777',
    '0008,0060) CS': 'OT',
    '0010,0010) PN': 'Long',
    '0010,0020) LO': 'Long',
    '0020,000d) UI': studyUid,
    '0020,000e) UI': '2.25.277777',
    '0020,0011) IS': '77777',
  };
  const lines = Object.entries(elements).map(([element, value]) => `(${element} [${value}]\n`);
  writeFileSync(dump, lines.join(''));
  execFileSync('dump2dcm', ['--quiet', '+te', dump, file]);
  for (let number = 10_000; number < 10_000 + count; number++) {
    const text = readFileSync(file, 'latin1').replace(/(?<=2\.25\.[12]|IS..)77777/gs, `${number}`);
    writeFileSync(path.join(folder, `filler-${number}.dcm`), text, 'latin1');
  }
}

const viewerFor = serveFiles(
  (folder) => {
    const [[plain], [long]] = ['Plain', 'Long'].map((name) => writeStudy(folder, name));
    addSeries(folder, long.studyUid, 103);
    return { Plain: plain.studyUid, Long: long.studyUid };
  },
  'archive',
  { front: azure },
);

/** The lengths of the lookup tables of the runs that the page hands to its worker. */
async function watchTables({ page }: Viewer) {
  await page.addInitScript(() => {
    const [{ postMessage }, lengths] = [Worker.prototype, []];
    Object.assign(window, { lengths });
    Worker.prototype.postMessage = function (message, ...rest) {
      const run = message?.path?.[0] === 'addRun' && message.argumentList[0].value;
      if (run) lengths.push(run.description.intensity.toLinear?.table.length);
      postMessage.call(this, message, ...rest);
    };
  });
  return () => page.evaluate('lengths');
}

test("on Azure's service, a run keeps its Modality LUT, a case reopens and a colleague's save is seen", async () => {
  const [viewer, colleague] = [await viewerFor('Plain'), await viewerFor('Plain')];
  const tables = await watchTables(viewer);
  await viewer.open();
  expect(await tables()).toEqual([4096, 4096]);
  await enterDistance(viewer, 1151);
  await save(viewer, 'The archive confirms the case');

  await colleague.open();
  await expectDistance(colleague, 1151);
  await enterDistance(colleague, 1152);
  await save(colleague, 'The archive confirms the case');
  await enterDistance(viewer, 1153);
  await save(viewer, 'The study got another save while you worked');
}, 600_000);

test('runs and a case beyond the first 100 series are opened', async () => {
  const viewer = await viewerFor('Long');
  await viewer.open();
  await enterDistance(viewer, 1151);
  await save(viewer, /^Saved\. The archive confirms the case\.$/);
  await viewer.open();
  await expectDistance(viewer, 1151);
  await eventually(async () => expect(await viewer.canSave()).toBe(false));
}, 600_000);
