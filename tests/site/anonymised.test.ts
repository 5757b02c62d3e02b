import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CASE, caseIn, RUN, verify } from '../browser/testing/saved-objects';
import { serveFiles } from '../browser/testing/studies';
import { Viewer } from '../browser/testing/viewer';
import { releasedCase, releasedObject, writeReleasedRuns } from './testing/released';
import { casesIn, enterDistance, expectDistance, openAdvanced, save, told } from './testing/work';

const STRANGERS_STUDY = '2.25.7';

const viewerFor = serveFiles((folder) => {
  writeReleasedRuns(folder);
  writeFileSync(path.join(folder, 'case.dcm'), releasedObject);
  return { Released: releasedCase.studyUid };
});
// Without the Case's own runs, since Orthanc serves no frames of an instance that two studies share.
const strangersViewer = serveFiles((folder) => {
  writeFileSync(path.join(folder, 'case.dcm'), releasedObject);
  writeReleasedRuns(folder, { StudyInstanceUID: STRANGERS_STUDY, PatientID: 'Stranger' });
  return { Stranger: STRANGERS_STUDY };
});

/** The same page, on a copy of the study from Orthanc's own anonymiser. */
async function anonymised(viewer: Viewer, options: object) {
  const { HttpPort } = JSON.parse(readFileSync(`${viewer.scratch}/archive/orthanc.json`, 'utf8'));
  const ask = async (route: string, body?: string) =>
    (await fetch(`http://127.0.0.1:${HttpPort}${route}`, body && { method: 'POST', body })).json();
  const [{ Path }] = await ask('/tools/lookup', viewer.studyUid);
  const copy = await ask((await ask(`${Path}/anonymize`, JSON.stringify(options))).Path);
  const { page, errors, url, scratch } = viewer;
  return new Viewer(page, errors, url, copy.MainDicomTags.StudyInstanceUID, scratch);
}

const showsTree = ({ page }: Viewer) => page.getByRole('group', { name: 'Result' }).count();

test("another patient's case is not opened, though it is loaded and has the runs' UIDs", async () => {
  const viewer = await strangersViewer('Stranger');
  await viewer.page.goto(
    `${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${STRANGERS_STUDY},${releasedCase.studyUid}`,
  );
  await viewer.subtracted();
  await expectDistance(viewer, 1150);
  expect([await showsTree(viewer), await viewer.drawn(0)]).toEqual([0, []]);
}, 600_000);

test('an anonymised case that cannot open says why', async () => {
  const viewer = await viewerFor('Released');
  const stripped = await anonymised(viewer, {});
  await stripped.open();
  await told(viewer, /could not be opened.*anonymiser to keep the private attributes/);

  const unlisted = await anonymised(viewer, { KeepPrivateTags: true });
  await unlisted.open();
  await told(viewer, /could not be opened.*UIDs were replaced/);
  expect(await showsTree(viewer)).toBe(0);
}, 600_000);

test('a released case is saved again without its old names, and then survives the anonymiser', async () => {
  const viewer = await viewerFor('Released');
  await viewer.open();
  await viewer.page.getByRole('group', { name: '3D', exact: true }).waitFor();
  await enterDistance(viewer, 1151);
  await save(viewer, /The archive confirms .*the case/);
  const oldNames = releasedCase.result.report.views.map(({ file }) => file);
  expect(oldNames).toEqual(['Simulated DSA, plane A 1.1', 'Simulated DSA, plane B 2.1']);
  const written = await Promise.all((await casesIn(viewer)).map((one) => viewer.retrieve(one)));
  const second = written.find((bytes) => caseIn(bytes).saveNumber === 2);
  expect(second.toString()).not.toContain('Simulated DSA');
  expect(verify(second, viewer.scratch)).toEqual(['RawData']);

  const copy = await anonymised(viewer, { KeepPrivateTags: true });
  await copy.open();
  await expectDistance(copy, 1151);
  expect(await showsTree(copy)).toBe(1);
  await enterDistance(copy, 1152);
  await save(copy, /The archive confirms .*the case/);

  const stored = await copy.stored();
  const cases = await Promise.all(
    stored
      .filter(({ sopClass }) => sopClass === CASE)
      .map(async (one) => ({ ...one, saved: caseIn(await copy.retrieve(one)) })),
  );
  const [before, last] = [2, 3].map((n) => cases.find(({ saved }) => saved.saveNumber === n));
  const uidsIn = (data: unknown) => new Set(JSON.stringify(data).match(/\d+(\.\d+){2,}/g));
  const runs = stored.filter(({ sopClass }) => sopClass === RUN).map(({ uid }) => uid);
  expect(uidsIn(last.saved)).toEqual(new Set([copy.studyUid, before.uid, ...runs]));
  expect(last.saved.annotation.views[1].regions).toEqual(releasedCase.annotation.views[1].regions);

  await openAdvanced(copy);
  await copy.page.getByRole('combobox', { name: 'Saved version' }).click();
  expect(await copy.page.getByRole('option').allInnerTexts()).toEqual([
    expect.stringMatching(/^v3, .*\d:\d\d/),
    expect.stringMatching(/^v2, /),
  ]);
}, 900_000);
