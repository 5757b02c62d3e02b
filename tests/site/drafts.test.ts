/* global commandsManager */
import { eventually } from '../browser/testing/browser';
import { caseIn, CASE, RUN } from '../browser/testing/saved-objects';
import { serveFiles } from '../browser/testing/studies';
import type { Viewer } from '../browser/testing/viewer';
import { configured } from './testing/configured';
import { gateway } from './testing/gateway';
import { releasedCase, releasedRunIds, writeReleasedRuns } from './testing/released';
import {
  draftsIn,
  enterDistance,
  expectDistance,
  leaveForList,
  openAdvanced,
  save,
  told,
} from './testing/work';

const OTHER_STUDY = '2.25.7';
let setting = '';
afterEach(() => (setting = ''));

/** One archive each, since Orthanc serves no frames of an instance that two of its studies share. */
const serve = (studyUid: string, changes = {}) =>
  serveFiles(
    (folder) => {
      writeReleasedRuns(folder, changes);
      return { study: studyUid };
    },
    'archive',
    { front: gateway((target) => [configured(target, () => setting)]) },
  );
const released = serve(releasedCase.studyUid);
const other = serve(OTHER_STUDY, { StudyInstanceUID: OTHER_STUDY, PatientID: 'Other' });

/** As the first release kept it, a year ago, with runs that are called by their files. */
async function plantReleasedDraft({ page, url }: Viewer) {
  const json = JSON.stringify({
    ...releasedCase,
    result: { ...releasedCase.result, outputs: undefined },
  })
    .replace(/Simulated DSA, plane (.) ...(?=")/g, 'Jane Doe/$1.dcm')
    .replace('"warnings":[]', '"warnings":["Jane Doe/B.dcm: the frame times are estimated"]');
  const key = ['vessel3d-1-2-3', releasedCase.studyUid, ...releasedRunIds.toSorted()];
  await page.goto(`${url}/manifest.json`);
  await page.evaluate(
    (draft) =>
      new Promise((resolve) => {
        const opening = indexedDB.open('vessel3d');
        opening.onupgradeneeded = () =>
          opening.result.createObjectStore('drafts').put(draft.value, draft.key);
        opening.onsuccess = resolve;
      }),
    { key, value: { keptAtMs: Date.now() - 365 * 86_400_000, json } },
  );
}

async function openList(viewer: Viewer) {
  await openAdvanced(viewer);
  await viewer.button('Unsaved work in this browser').click();
}

test("a released draft opens whole, a discard is undone, and what is saved lacks the files' names", async () => {
  const viewer = await released('study');
  const { page } = viewer;
  const tree = page.getByRole('group', { name: '3D', exact: true });
  const result = page.getByRole('group', { name: 'Result' });
  await plantReleasedDraft(viewer);
  await viewer.open();
  await tree.waitFor();

  await openAdvanced(viewer);
  await viewer.button('Discard unsaved work').dblclick();
  await viewer.button('Click again to discard it').click();
  await result.waitFor({ state: 'detached' });
  await eventually(async () => expect(await draftsIn(viewer)).toBe(0));
  await viewer.button('Bring it back').waitFor();
  await viewer.screenshot('discarded');
  await viewer.button('Bring it back').click();
  await tree.waitFor();
  expect(await draftsIn(viewer)).toBe(1);

  await openAdvanced(viewer);
  await viewer.button('Discard unsaved work').click();
  await viewer.button('Click again to discard it').click();
  await viewer.button('Bring it back').waitFor();
  await page.keyboard.press('Control+z');
  await tree.waitFor();

  await save(viewer, /The archive confirms .*the report and the case/);
  for (const object of await viewer.stored()) {
    if (object.sopClass === RUN) continue;
    const bytes = await viewer.retrieve(object);
    expect(bytes.includes('Doe')).toBe(false);
    if (object.sopClass !== CASE) continue;
    const { annotation, result: saved } = caseIn(bytes);
    expect([annotation, saved.model]).toMatchObject([
      releasedCase.annotation,
      releasedCase.result.model,
    ]);
    expect(saved.report.warnings).toContain('Series 2, instance 1: the frame times are estimated');
  }
  await eventually(async () => expect(await draftsIn(viewer)).toBe(0));
}, 900_000);

test('a draft waits for its own patient, and is listed and cleared', async () => {
  const viewer = await other('study');
  const { page } = viewer;
  await plantReleasedDraft(viewer);
  await viewer.open();
  await expectDistance(viewer, 1150);
  await enterDistance(viewer, 1151);
  await eventually(async () => expect(await draftsIn(viewer)).toBe(2));

  // As if the archive had been filled again, by an anonymiser that gives out the same UIDs.
  await page.route('**/metadata', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace('"Other"', '"Third"') });
  });
  await viewer.open();
  await expectDistance(viewer, 1150);
  await openList(viewer);
  await page.getByRole('group', { name: 'Same UIDs, other patient or images' }).waitFor();
  await viewer.button('Clear all').scrollIntoViewIfNeeded();
  await viewer.screenshot('list of drafts');
  await viewer.button('Open it on these runs').click();
  await expectDistance(viewer, 1151);

  await openList(viewer);
  await page
    .getByRole('group', { name: /^Study …/ })
    .getByText('Clear')
    .click();
  await eventually(async () => expect(await draftsIn(viewer)).toBe(1));
  await viewer.button('Bring back the 1 cleared').click();
  await viewer.button('Clear all').click();
  await eventually(async () => expect(await draftsIn(viewer)).toBe(0));

  await enterDistance(viewer, 1152);
  await leaveForList(viewer);
  await told(viewer, 'It is kept in this browser for 30 days');
  expect(await page.evaluate(() => commandsManager.runCommand('clearVesselDrafts'))).toBe(1);
  expect(await draftsIn(viewer)).toBe(0);
}, 900_000);

test('a site that keeps no drafts clears the old ones in the study list, and writes none', async () => {
  setting = 'config.vessel3d = { draftDays: 0 };';
  const viewer = await other('study');
  await plantReleasedDraft(viewer);
  expect(await draftsIn(viewer)).toBe(1);
  await viewer.page.goto(viewer.url);
  await eventually(async () => expect(await draftsIn(viewer)).toBe(0));
  await viewer.open();
  await enterDistance(viewer, 1151);
  await leaveForList(viewer);
  await told(viewer, 'this browser has not kept it');
  expect(await draftsIn(viewer)).toBe(0);
}, 600_000);
