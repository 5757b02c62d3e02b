/* global services */
import { movedBy } from '@vessel3d/core/geometry';
import { createPhantom, createScan, PHANTOM_TO_SCAN } from '@vessel3d/core/phantom';
import { writePhantomRuns, writePhantomScan } from '@vessel3d/dicom/write';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from './testing/browser';
import { serveFiles } from './testing/studies';
import { TreeView } from './testing/tree-view';
import { Viewer } from './testing/viewer';

const { tree, runs } = createPhantom('avm', { seed: 3 });
const own = createScan([tree]);
const stranger = {
  ...createScan([createPhantom('avm', { seed: 4, size: 16 }).tree]),
  name: 'Wrong MRA',
};
const uids: Record<string, string> = {};

const viewerFor = serveFiles((folder) => {
  const about = (patientId: string) => ({ patientName: 'Scan', patientId, description: 'Test' });
  const studies = {
    pair: writePhantomRuns(runs, about('P1')),
    own: writePhantomScan(own, about('P1')),
    stranger: writePhantomScan(stranger, about('P1')),
    alone: writePhantomRuns(runs.slice(0, 1), about('P1')),
    // A search with wildcards finds this patient too.
    other: writePhantomScan({ ...own, name: 'Other patient' }, about('P12')),
  };
  for (const [name, objects] of Object.entries(studies)) {
    for (const { fileName, bytes } of objects)
      writeFileSync(path.join(folder, `${name}-${fileName}`), bytes);
    uids[name] = objects[0].studyUid;
  }
  return uids;
});

const flip = (viewer: Viewer, name: string) => viewer.page.getByRole('switch', { name }).click();

test('a scan of another study is registered, checked against, saved on, and not needed to reopen', async () => {
  const viewer = await viewerFor('pair');
  const { page } = viewer;
  await viewer.open();
  await new TreeView(viewer).reconstruct();
  await viewer.button("The patient's scan").click();
  await page.getByText('A CTA, MRA or 3DRA fixes').waitFor();

  await page.getByRole('combobox', { name: 'Scan', exact: true }).click();
  expect((await page.getByRole('option').allInnerTexts()).sort()).toEqual([
    'MR 101 Simulated MRA · 2025-01-01',
    'MR 101 Wrong MRA · 2025-01-01',
    'None',
  ]);
  await page.getByRole('option', { name: 'Wrong MRA' }).click();
  await page.getByRole('alert').getByText('does not fit these runs').waitFor();
  await page.getByText('This scan is not registered').waitFor();
  expect(await page.getByText('The work has changed').count()).toBe(0);

  await viewer.choose('Scan', /Simulated MRA/);
  await page.getByText(/Registered to 0\.[01]\d mm/).waitFor();
  expect(await page.getByRole('group', { name: 'Check of the two views' }).innerText()).toMatch(
    /Lies on its vessels\s+(100|[7-9]\d) %/,
  );
  await flip(viewer, "The scan's vessels");
  await flip(viewer, 'Colour what disagrees');
  await flip(viewer, 'The tree on its slices');
  const inlet = movedBy(PHANTOM_TO_SCAN, tree.nodes[20].position);
  await eventually(async () => {
    for (const plane of [0, 1])
      expect((await viewer.drawn(plane, 'scan-vessels')).length).toBeGreaterThan(3);
    expect((await viewer.drawn('vessel3d-coronal', 'tree-on-scan')).length).toBeGreaterThan(50);
    expect((await viewer.volumeAt('vessel3d-coronal', [inlet]))[0]).toBeGreaterThan(700);
  });
  await viewer.screenshot('scan-registered');

  await viewer.button('Pose by hand').click();
  const [[before]] = await viewer.drawn(0, 'scan-vessels');
  await page.getByRole('group', { name: 'Left', exact: true }).getByRole('slider').press('PageUp');
  await eventually(async () =>
    expect((await viewer.drawn(0, 'unfitted-scan'))[0][0].x - before.x).toBeGreaterThan(3),
  );
  await viewer.button('Apply').click();
  await eventually(
    async () => expect((await viewer.drawn(0, 'scan-vessels'))[0][0].x).toBeCloseTo(before.x, 0),
    60_000,
  );

  await viewer.save('On the scan');
  await page.getByText(/Saved\. .*the objects on the scan/).waitFor();
  const ofScan = new Viewer(page, [], viewer.url, uids.own, viewer.scratch);
  const kinds = new Set((await ofScan.stored()).map(({ sopClass }) => sopClass));
  expect([...kinds].sort()).toEqual(['13.1.1', '4', '66.1', '66.4']);

  await page.goto(`${viewer.url}/viewer?StudyInstanceUIDs=${uids.own}`);
  await page.getByText('Simulated MRA').first().waitFor();
  await page.getByText('segments (Research').first().dblclick();
  await page.locator('[data-cy="yes-hydrate-btn"]').click();
  await eventually(async () =>
    expect(await page.evaluate(() => services.segmentationService.getSegmentations().length)).toBe(
      1,
    ),
  );
  await page.waitForTimeout(2000);
  await viewer.screenshot('scan-in-plain-ohif');
  // OHIF's own viewer scrolls the viewport that the segmentation has replaced.
  viewer.errors.splice(
    0,
    Infinity,
    ...viewer.errors.filter((error) => !error.includes('has been destroyed')),
  );

  await viewer.open();
  await page.getByRole('switch', { name: "The scan's vessels" }).waitFor();
  await page.route(`**/studies/${uids.own}/**`, (route) => route.fulfill({ status: 404 }));
  await viewer.open();
  await page.getByText('The scan is no longer in the archive').waitFor();
  await page.getByText(/Registered to/).waitFor();
  await viewer.tab('3D');
  await new TreeView(viewer).ready();
});

test('one plane and a scan give the flow in 3D', async () => {
  const viewer = await viewerFor('alone');
  await viewer.page.goto(
    `${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}`,
  );
  await eventually(
    async () => expect((await viewer.shown(0)).imageId).toMatch(/^vessel3d:/),
    60_000,
  );
  await viewer.page.getByText('A CTA, MRA or 3DRA fixes').waitFor();
  await viewer.choose('Scan', /Simulated MRA/);
  await viewer.page.getByText(/Registered to/).waitFor();
  await viewer.tab('3D');
  const view = new TreeView(viewer);
  await view.ready();
  await eventually(async () =>
    expect((await view.brightnessAt(tree.nodes[20].position))[0]).toBeGreaterThan(80),
  );
});
