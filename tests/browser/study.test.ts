import { CLOTS } from '@vessel3d/core/phantom';
import { writeStudy } from '../../packages/dicom/src/testing/studies';
import { eventually } from './testing/browser';
import { serveFiles } from './testing/studies';
import { TreeView } from './testing/tree-view';

const viewerFor = serveFiles((folder) => ({
  earlier: writeStudy(folder, 'earlier', [{}]),
  whole: writeStudy(folder, 'whole', [
    { spasm: 0.5, shiftMm: [3, 2, -4] },
    { side: 'right', shiftMm: [-4, 5, 3] },
  ]),
  stroke: writeStudy(
    folder,
    'stroke',
    [{ occluded: 'M1' }, { occluded: 'M2', shiftMm: [2, -3, 1] }, { lasts: true }],
    'P2',
  ),
}));

test('a study is reconstructed, joined, followed up, reported, and reopened', async () => {
  const viewer = await viewerFor('whole');
  const { page } = viewer;
  await viewer.open();
  await viewer.panel('study');
  await viewer.button('Reconstruct all').click();
  await page.getByRole('heading', { name: 'Right carotid' }).waitFor({ timeout: 200_000 });
  await viewer.screenshot('study-overview');

  // Nothing that is finished is lost.
  await page.getByText('Working…').waitFor({ state: 'detached' });
  await viewer.open();
  await viewer.panel('study');
  await page.getByRole('heading', { name: 'Left carotid' }).waitFor();
  await page.getByTitle(/^Open 12:00:00/).click();
  await page.getByRole('switch', { name: 'Show the injections together' }).click();
  const view = new TreeView(viewer);
  await eventually(async () => {
    // Each in its own colour, and the right one where the bone puts it.
    const [left, right] = await view.coloursAt([28 + 3, 8 + 2, -74 - 4], [-28 + 3, 8 + 2, -74 - 4]);
    expect([left[0] > left[2] + 40, right[2] > right[0] + 40]).toEqual([true, true]);
  });
  await viewer.screenshot('study-joint');
  await page.getByRole('switch', { name: 'Show the injections together' }).click();

  await viewer.button('Follow-up').click();
  await viewer.choose('Earlier in', /Study of/);
  await page.waitForTimeout(2000);
  await viewer.choose('Injection', /DSA 1/);
  const table = page.getByRole('table', { name: 'Diameters' });
  await table.waitFor({ timeout: 200_000 });
  expect(await table.innerText()).toMatch(/Left M1\s+moderate vasospasm/);
  expect((await table.innerText()).match(/vasospasm/g)).toHaveLength(1);
  await table.scrollIntoViewIfNeeded();
  await viewer.screenshot('study-follow-up');

  await viewer.button('Report').click();
  const field = page.getByRole('textbox', { name: 'Text of the report' });
  expect(await field.inputValue()).toMatch(/Left carotid[^]*Right carotid[^]*moderate vasospasm/);
  await field.fill(`${await field.inputValue()}\nGeprüft: <b>ok</b>`);
  await viewer.button('Add the active viewport').click();
  await page.getByRole('img', { name: 'Key image 1' }).waitFor();
  await viewer.button('Save the report').click();
  await page.getByText('the report, as SR and as PDF').waitFor();
  await viewer.button('Save all').click();
  await page.getByText('Saved the work on 2 injections').waitFor();
  const stored = await viewer.stored();
  expect(stored.filter(({ sopClass }) => sopClass === '66')).toHaveLength(2);
  const report = await viewer.retrieve(stored.find(({ sopClass }) => sopClass === '88.11'));
  expect(report.toString()).toContain('Geprüft: <b>ok</b>');
  const pdf = await viewer.retrieve(stored.find(({ sopClass }) => sopClass === '104.1'));
  expect(pdf.toString('latin1')).toMatch(/%PDF[^]*DCTDecode/);
});

test('a thrombectomy gets its occlusion, its passes and its perfusion without a reconstruction', async () => {
  const viewer = await viewerFor('stroke');
  const { page } = viewer;
  await viewer.open();
  await viewer.panel('thrombectomy');
  await page.getByText(/^Left M1 cut off, \d+ mm from the carotid's tip/).waitFor();
  for (const plane of [0, 1])
    expect(await viewer.viewport(plane).locator('path.v3d-occlusion').count()).toBe(1);

  const passes = [1, 2].map((number) => page.getByRole('group', { name: `Pass ${number}` }));
  await passes[1].getByText('of the territory fills').waitFor();
  const shares = await Promise.all(
    passes.map(async (pass) => Number(/(\d+) % of/.exec(await pass.innerText())[1])),
  );
  expect(shares[0]).toBeGreaterThan(30);
  expect(shares[1]).toBeGreaterThan(shares[0] + 15);
  await passes[0].getByText('rests on the arteries alone').waitFor();
  await viewer.screenshot('stroke-passes');
  await passes[1].getByRole('button', { name: /^Confirm/ }).click();

  await viewer.button('Dismiss').click();
  await page.getByText('No occlusion is marked').waitFor();
  await viewer.button('Add').click();
  await viewer.click(0, { x: 191.5 + (CLOTS.M1[0] - 2) * 1.84, y: 191.5 - CLOTS.M1[2] * 1.84 });
  await page.getByText(/^Left M.* cut off, /).waitFor();

  await page.getByTitle(/^Open 12:10:00/).click();
  await page.getByText(/Cerebral circulation time: [34]\.\d+ s/).waitFor();
  await page.getByText('Red is arterial').scrollIntoViewIfNeeded();
  await viewer.screenshot('stroke-phases');
  await viewer.panel('arrival');
  await page.getByRole('switch', { name: 'Show the colour map' }).click();
  await viewer.choose('Colour by', 'Tmax');
  await viewer.button('Move the arterial input').click();
  await viewer.click(1, { x: 230, y: 130 });
  await eventually(async () =>
    expect(await page.getByRole('row', { name: /^Tmax/ }).innerText()).toMatch(/\s[12]\.\d\d$/),
  );
  await viewer.screenshot('stroke-perfusion');

  await viewer.panel('study');
  await viewer.button('Report').click();
  expect(await page.getByRole('textbox', { name: 'Text of the report' }).inputValue()).toMatch(
    /No grade has been confirmed[^]*eTICI (2b67|2c|3)/,
  );
});
