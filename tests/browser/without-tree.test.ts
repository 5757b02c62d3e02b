import { createCase } from '@vessel3d/core/case';
import { createView, project } from '@vessel3d/core/geometry';
import { createPhantom, LESIONS } from '@vessel3d/core/phantom';
import { DEFAULT_RECONSTRUCTION } from '@vessel3d/core/methods';
import { readDataset } from '@vessel3d/dicom/file';
import { describeRun } from '@vessel3d/dicom/read';
import { writeCase, writePhantomRuns } from '@vessel3d/dicom/write';
import { parseDicom } from 'dicom-parser';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from './testing/browser';
import { CASE, caseIn, REPORT, RUN, verify } from './testing/saved-objects';
import { serveFiles } from './testing/studies';
import type { Viewer } from './testing/viewer';

const CAPTURE = '7.4';
const { runs, tree } = createPhantom('lesions');
const inFrontal = (place) => project(createView(runs[0].geometry, runs[0]), place);

/** A saved tree that is a stump, though its report is of a whole one: corrections can leave it so. */
function stumpOf(files: { bytes: Uint8Array; studyUid: string }[]) {
  const sources = files.map(({ bytes }) => readDataset(bytes, 'run'));
  const described = sources.map((source) => describeRun(source, 'run'));
  const planes = described.map(({ id }, at) => ({
    runId: id,
    view: createView(runs[at].geometry, runs[at]),
    startS: 0,
  }));
  const views = planes.map((_, at) => ({ file: `Run ${at + 1}`, projection: [], explained: 0.9 }));
  const result = {
    settings: DEFAULT_RECONSTRUCTION,
    report: {
      version: 1 as const,
      method: 'flow',
      warnings: [],
      calibration: {},
      timingsMs: {},
      views,
    },
    model: { tree: { nodes: tree.nodes.slice(0, 20) }, regions: [], planes },
  };
  return writeCase({ ...createCase(files[0].studyUid, described, true), result }, sources);
}

const viewerFor = serveFiles((folder) => {
  const [single, stump] = [runs.slice(0, 1), runs].map((some, at) =>
    writePhantomRuns(some, { patientName: `P${at}`, patientId: `P${at}`, description: 'Test' }),
  );
  [...single, ...stump, stumpOf(stump)].forEach(({ bytes }, at) =>
    writeFileSync(path.join(folder, `${at}.dcm`), bytes),
  );
  return { Single: single[0].studyUid, Stump: stump[0].studyUid };
});

async function placeRegion(viewer: Viewer, place: readonly number[]) {
  await viewer.panel('arrival');
  await viewer.tool('VesselRegion');
  await viewer.click(0, inFrontal(place));
  await viewer.panel('reconstruction');
}

const added = async (viewer: Viewer) =>
  (await viewer.stored()).filter(({ sopClass }) => sopClass !== RUN);

test("one plane's measurements are exported, saved, and read again from the series list", async () => {
  const viewer = await viewerFor('Single');
  const { page } = viewer;
  const open = async () => {
    await page.goto(`${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}`);
    await eventually(
      async () => expect((await viewer.shown(0)).imageId).toMatch(/^vessel3d:/),
      120_000,
    );
  };
  await open();
  await page.getByText('Export', { exact: true }).click();
  await page.getByText('There are no findings yet').waitFor();
  expect(await viewer.button('Findings CSV').isDisabled()).toBe(true);

  await viewer.panel('measuring');
  await viewer.button('One plane').click();
  for (const place of LESIONS.healthy) await viewer.click(0, inFrontal(place));
  const row = page
    .getByRole('table', { name: 'Figures' })
    .getByRole('row', { name: 'Minimal diameter' });
  const minimalMm = parseFloat(await row.getByRole('cell').first().innerText());
  await placeRegion(viewer, LESIONS.healthy[0]);
  await page.getByText('Export', { exact: true }).click();
  const csv = String(await viewer.downloads('Findings CSV'));
  expect(Number(/Minimal diameter,([^,]*),mm/.exec(csv)[1])).toBeCloseTo(minimalMm, 1.9);
  expect(csv).toMatch(/Region 1.*,Arrival,/);

  await viewer.save('Captures');
  await page.getByText('The archive confirms the captures, the report and the case').waitFor();
  await viewer.screenshot('one-plane-saved');
  const first = await added(viewer);
  const files = await Promise.all(first.map((object) => viewer.retrieve(object)));
  expect(files.flatMap((file) => verify(file, viewer.scratch)).sort()).toEqual([
    'Comprehensive3DSR',
    'MultiframeTrueColorSCImage',
    'RawData',
  ]);

  // What is offered after a failed save holds an edit that was made since.
  await placeRegion(viewer, LESIONS.healthy[1]);
  await page.route('**/dicom-web/studies', (route) => route.fulfill({ status: 503 }), { times: 1 });
  await viewer.save();
  await page.getByText('HTTP 503').waitFor();
  await placeRegion(viewer, LESIONS.sac.centre);
  const offered = await viewer.downloads('Download the files', 3);
  const ofClass = (kind: string) =>
    offered.find((file) => parseDicom(file).string('x00080016').endsWith(`.${kind}`));
  expect(caseIn(ofClass(CASE)).annotation.views[0].regions).toHaveLength(3);
  expect(String(ofClass(REPORT))).toContain('Region 3');

  await viewer.save();
  await page.getByText('It held the captures from an earlier save').waitFor();
  expect((await added(viewer)).map(({ sopClass }) => sopClass).sort()).toEqual([
    CASE,
    CASE,
    CAPTURE,
    REPORT,
    REPORT,
  ]);

  await open();
  expect(await viewer.canSave()).toBe(false);
  const listed = page.getByText(/^v\d \d\d:\d\d findings/);
  await eventually(async () =>
    expect((await listed.allInnerTexts()).map((text) => text.slice(0, 2))).toEqual(['v2', 'v1']),
  );
  const dialog = page.getByRole('dialog', { name: 'Saved report' });
  await listed.first().click();
  await dialog.getByText(`Minimal diameter: ${minimalMm} mm`).waitFor();
  await dialog.getByText(/^Region 3/).waitFor();
  await viewer.screenshot('saved-report');
  await page.keyboard.press('Escape');
  await dialog.waitFor({ state: 'detached' });
  await listed.last().dblclick();
  await dialog.getByText(/^Region 1/).waitFor();
  expect(await dialog.innerText()).not.toContain('Region 3');
  expect((await viewer.shown(0)).imageId).toMatch(/^vessel3d:/);
}, 400_000);

test('an unusable tree gives no length and nothing in 3D, and says why', async () => {
  const viewer = await viewerFor('Stump');
  const { page } = viewer;
  await viewer.open();
  await viewer.chooseToSave();
  await page.getByText('none of its lengths, names or 3D objects is saved').waitFor();
  await viewer.tab('Planes');
  expect(await page.getByRole('checkbox', { name: 'Volume' }).count()).toBe(0);
  await page.getByText('Export', { exact: true }).click();
  for (const name of ['STL', 'SWC', 'NIfTI', 'PNG', 'Movie']) {
    expect(await viewer.button(name).isDisabled()).toBe(true);
    expect(await viewer.button(name).locator('..').getAttribute('title')).toMatch(
      /unusable.*explains only/,
    );
  }
  const csv = String(await viewer.downloads('Findings CSV'));
  expect(csv).toMatch(/Verdict: unusable[^]*explains only/);
  expect(csv).not.toMatch(/Length|,mm,/);
  await viewer.screenshot('unusable');

  await placeRegion(viewer, LESIONS.healthy[0]);
  await viewer.save();
  await page.getByText('The archive confirms the report and the case').waitFor();
  expect((await added(viewer)).map(({ sopClass }) => sopClass).sort()).toEqual([
    CASE,
    CASE,
    REPORT,
  ]);
}, 400_000);
