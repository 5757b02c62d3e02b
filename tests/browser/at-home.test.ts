/* global services, axe */
import axeCore from 'axe-core';
import { eventually } from './testing/browser';
import { pixelOf, serveStudies } from './testing/studies';
import { TreeView } from './testing/tree-view';
import type { Viewer } from './testing/viewer';

const viewerFor = serveStudies({
  Tools: [],
  Words: [],
  Keys: [],
  Unscaled: [0, 1].map(() => ['-e', '(0018,1164)']),
});
const FRAMES = /\/frames\/|\/instances\/[\d.]+(\?|$)/;
const PANELS = ['reconstruction', 'arrival', 'measuring', 'study', 'thrombectomy'] as const;

async function measure(viewer: Viewer, from: number[], to: number[]) {
  await viewer.tool('Length');
  await viewer.drag(0, [pixelOf(0, from), pixelOf(0, to)]);
}

async function unfold({ page }: Viewer) {
  const closed = page.locator('.v3d-panel button[aria-expanded=false]:not([role=combobox])');
  await page.waitForTimeout(1500);
  for (let left = 20; left && (await closed.count()); left--) await closed.first().click();
}

test("the study list shows each study's description", async () => {
  const { page, url } = await viewerFor('Tools');
  await page.goto(url);
  await page.getByText('Test', { exact: true }).first().waitFor();
  expect(await page.getByText('No Description').count()).toBe(0);
});

test("OHIF's Length is right at the isocentre, holds for the run, and is listed with our own", async () => {
  const viewer = await viewerFor('Tools');
  const { page } = viewer;
  const lengthMm = async () =>
    Number(
      /([\d.]+) mm/.exec(await viewer.viewport(0).locator('svg g text').first().textContent())[1],
    );
  await viewer.open();
  await measure(viewer, [-30, 0, -20], [10, 0, 10]);
  await eventually(async () => expect(Math.abs((await lengthMm()) - 50)).toBeLessThan(1));
  await viewer.tab('Peak');
  await page.keyboard.press('Home');
  await viewer.tool('VesselRegion');
  await viewer.click(1, pixelOf(1, [3, 3, -30]));

  await viewer.open();
  await eventually(async () => expect(Math.abs((await lengthMm()) - 50)).toBeLessThan(1));
  expect(await viewer.viewport(1).locator('svg g text').count()).toBe(0);
  await page.locator('[data-cy="panelMeasurement-btn"]').click();
  const rows = page.locator('[data-cy="data-row"]');
  await eventually(async () => expect(await rows.count()).toBe(2));
  await page
    .getByText(/^(49|50)\.\d+ mm$/)
    .last()
    .waitFor();
  await rows.getByText('Region 1').click();
  await page.getByRole('table', { name: 'Figures of the curves' }).waitFor();
  await viewer.screenshot('measurement-list');
  await page.keyboard.press('Delete');
  await eventually(async () => expect(await rows.count()).toBe(1));
});

test('without a scale, Length gives pixels', async () => {
  const viewer = await viewerFor('Unscaled');
  await viewer.open();
  await measure(viewer, [-30, 0, -20], [10, 0, 10]);
  await viewer
    .viewport(0)
    .getByText(/^9[3-6](\.\d+)? px$/)
    .waitFor();
});

test('every text goes through i18n, and axe finds nothing serious', async () => {
  const viewer = await viewerFor('Words');
  const { page } = viewer;
  await page.goto(
    `${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}&lng=test-LNG`,
  );
  await viewer.subtracted();
  await viewer.button('⟦Reconstruct⟧').click();
  await page.getByRole('tab', { name: '⟦3D⟧', exact: true }).click();
  await viewer.button('⟦Save to study…⟧').click();
  await page.evaluate(axeCore.source);
  const [plain, faults] = [new Set(), new Set()];
  for (const panel of PANELS) {
    await viewer.panel(panel);
    await unfold(viewer);
    const texts = await page
      .locator('.v3d-panel *, .v3d-plate *')
      .evaluateAll((elements) =>
        elements.flatMap((element) => [
          ...[...element.childNodes].map((node) =>
            node.nodeType === 3 && element.tagName !== 'TEXTAREA' ? node.textContent : '',
          ),
          ...['aria-label', 'title', 'placeholder'].map((name) => element.getAttribute(name) ?? ''),
        ]),
      );
    // What is left between the marks may only be the study's own words, and the C-arm's.
    for (const text of texts)
      if (/[a-z]{3}/i.test(text.replace(/⟦[^]*⟧|Simulated DSA, plane .|LAO|CRA/g, '')))
        plain.add(text);
    const { violations } = await page.evaluate(() => axe.run('.v3d-panel'));
    for (const { id, impact, nodes } of violations)
      if (impact === 'serious' || impact === 'critical')
        faults.add(`${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  }
  expect([...plain, ...faults]).toEqual([]);
});

test('a first visit gets a tour; an enlarged view stays so; a saved segmentation shows', async () => {
  const viewer = await viewerFor('Keys');
  const { page } = viewer;
  await page.addInitScript(`sessionStorage.toured ??= (localStorage.removeItem('shownTours'), 1)`);
  await viewer.open();
  await page.getByText('Both planes, on one clock').waitFor();
  await viewer.button('Next').click();
  await page.getByText('One button for 3D').waitFor();
  await viewer.screenshot('tour');
  await viewer.button('Skip').last().click();

  await viewer.tab('Native');
  await page.keyboard.press('End');
  await eventually(async () => expect((await viewer.shown(0)).frame).toBe(11));
  await page.keyboard.press('c');
  await page.keyboard.press('3');
  await viewer.button('Play').waitFor();

  const view = new TreeView(viewer);
  await viewer.reconstruct();
  await viewer.viewport('vessel3d-axial').waitFor();
  await viewer.viewport('vessel3d-3d').dblclick({ position: { x: 30, y: 500 } });
  await viewer.viewport(0).waitFor({ state: 'detached' });
  await view.click([3, 3, -30]);
  await viewer.button('Confirm').click();
  await page.getByText('Your corrections (1)').waitFor();
  await page.waitForTimeout(5000);
  expect(await viewer.viewport(0).count()).toBe(0);
  await viewer.viewport('vessel3d-3d').dblclick({ position: { x: 30, y: 500 } });
  await viewer.viewport(0).waitFor();
  await eventually(async () => expect(await page.getByText(/^Current result/).count()).toBe(1));

  await viewer.save('Segmentation', 'Case');
  await page.getByText(/^Saved\. .*the segmentation/).waitFor();
  await viewer.open();
  // The saved result lays the viewports out anew once it has opened.
  await viewer.viewport('vessel3d-axial').waitFor();
  await viewer.tab('Planes');
  await viewer.viewport('vessel3d-axial').waitFor({ state: 'detached' });
  await page.getByText('segments (Research').first().dblclick();
  await page.locator('[data-cy="yes-hydrate-btn"]').click();
  await eventually(async () =>
    expect(await page.evaluate(() => services.segmentationService.getSegmentations().length)).toBe(
      1,
    ),
  );
  await page.locator('[data-cy="panelSegmentation-btn"]').click();
  await page.getByText('Arteries').first().waitFor();
});

test('leaving while the frames load shows no error', async () => {
  const viewer = await viewerFor('Keys');
  const { page } = viewer;
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route(FRAMES, (route) => held.then(() => route.continue()).catch(() => undefined));
  const asked = page.waitForRequest(FRAMES);
  await page.goto(`${viewer.url}/vessel-reconstruction?StudyInstanceUIDs=${viewer.studyUid}`);
  await asked;
  await page.locator('[data-cy="return-to-work-list"]').click();
  await page.getByText('Study List').first().waitFor();
  release();
  await page.waitForTimeout(4000);
  expect(await page.getByText('Something went wrong').count()).toBe(0);
});
