import { createView, project } from '@vessel3d/core/geometry';
import { createPhantom, LESIONS } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { CASE, caseIn, REPORT } from './testing/saved-objects';
import { serveStudies } from './testing/studies';
import { TreeView } from './testing/tree-view';
import type { Viewer } from './testing/viewer';

const { runs } = createPhantom('lesions');
const later = createPhantom('lesions', { seed: 2, turnDeg: 45, shiftMm: [0, 2, 0] }).runs;
const viewerFor = serveStudies({ Measured: [], Unreconstructed: [] }, 'archive', [
  ...runs,
  ...later.map((run) => ({ ...run, startS: run.startS + 60 })),
]);
const inFrontal = (place) => project(createView(runs[0].geometry, runs[0]), place);

const figures = ({ page }: Viewer) => page.getByRole('table', { name: 'Figures' });
const figure = async (viewer: Viewer, name: string) =>
  parseFloat(
    await figures(viewer).getByRole('row', { name }).getByRole('cell').first().innerText(),
  );
const listed = ({ page }: Viewer) => page.getByRole('group', { name: 'Your measurements' });

test('a stenosis and an aneurysm are measured, saved and found again', async () => {
  const viewer = await viewerFor('Measured');
  const { page } = viewer;
  const view = new TreeView(viewer);
  await viewer.open();

  await viewer.panel('measuring');
  expect(await viewer.button('Segment').isDisabled()).toBe(true);
  await viewer.button('One plane').click();
  for (const place of LESIONS.healthy) await viewer.click(0, inFrontal(place));
  expect(Math.abs((await figure(viewer, 'Stenosis by diameter')) - 50)).toBeLessThan(7);
  await page.getByText('Scaled at the isocentre').waitFor();
  await viewer.screenshot('measuring-one-plane');

  await viewer.panel('reconstruction');
  await view.reconstruct();
  await viewer.panel('measuring');
  await page.getByRole('button', { name: /^Stenosis of [45]\d %/ }).waitFor();
  await page.getByRole('button', { name: /^Aneurysm of [56]\.\d mm/ }).waitFor();

  await viewer.button('Segment').click();
  await viewer.click(0, inFrontal(LESIONS.healthy[0]));
  await view.click(LESIONS.healthy[1]);
  await listed(viewer)
    .getByText(/^2 · Segment · [45]\d % by diameter/)
    .waitFor();
  expect(Math.abs((await figure(viewer, 'Reference diameter')) - LESIONS.diameterMm)).toBeLessThan(
    0.2,
  );

  expect(await page.getByRole('button', { name: /^Stenosis of/ }).count()).toBe(0);

  // A marker that is dragged into the lesion makes it look milder.
  await viewer.choose('Stenosis by', /WASID/);
  const lesion = await page.locator('.v3d-lesion').boundingBox();
  await page.getByRole('slider', { name: 'Proximal marker' }).hover();
  await page.mouse.down();
  await page.mouse.move(lesion.x + 0.3 * lesion.width, lesion.y + 60, { steps: 3 });
  await page.mouse.up();
  await eventually(async () =>
    expect(await figure(viewer, 'Stenosis by diameter')).toBeLessThan(40),
  );
  await viewer.button('Choose the markers for me').click();
  await viewer.screenshot('measuring-segment');

  await viewer.button('Sections').click();
  await page.getByText('Shape assumed').waitFor();
  await viewer.choose('Second pair', /LAO 45/);
  await page.getByText(/^Placed: the head lay [12]\.\d mm aside/).waitFor();
  await viewer.button('Sections').click();
  await page.getByRole('img', { name: 'Profile in view 4' }).scrollIntoViewIfNeeded();
  await page.getByText('The shape is measured').waitFor();
  await viewer.screenshot('measuring-sections');
  const stenosis = await figures(viewer).innerText();

  await viewer.button('Aneurysm').click();
  await viewer.click(0, inFrontal(LESIONS.sac.centre));
  await page.getByText('All that was found is among your measurements').waitFor();
  expect(Math.abs((await figure(viewer, 'Maximal diameter')) - 6)).toBeLessThan(0.4);
  const aneurysm = await figures(viewer).innerText();
  await viewer.button('Working projection').click();
  const second = page.getByRole('button', { name: /covered$/ }).nth(1);
  await second.click();
  const [angles] = (await second.innerText()).split(':');
  await eventually(async () => expect(await view.corner()).toContain(angles));
  await viewer.screenshot('measuring-aneurysm');

  await viewer.panel('reconstruction');
  await viewer.save();
  await page.getByText(/^Saved\./).waitFor();
  const stored = await viewer.stored();
  const [report, saved] = await Promise.all(
    [REPORT, CASE].map((kind) => viewer.retrieve(stored.find(({ sopClass }) => sopClass === kind))),
  );
  expect(report.toString('latin1')).toMatch(
    /Measurement 2 \(segment\)[^]*WASID[^]*Measurement 3 \(aneurysm\)/,
  );
  expect(report.toString('latin1')).not.toMatch(/Stenosis 1|Aneurysm 1/);
  expect(caseIn(saved).result.report.measurements[2].figures.maximalDiameterMm).toBeCloseTo(6, 0);

  const colleague = await viewerFor('Measured');
  await colleague.open();
  await colleague.panel('measuring');
  for (const [name, text] of [
    [/^2 · Segment · .* WASID/, stenosis],
    [/^3 · Aneurysm · /, aneurysm],
  ] as const) {
    await listed(colleague).getByRole('button', { name }).click();
    await eventually(async () => expect(await figures(colleague).innerText()).toBe(text));
  }
});

test('one plane gives a stenosis and a width, keeps no missed click, and exports what it shows', async () => {
  const viewer = await viewerFor('Unreconstructed');
  const { page } = viewer;
  const clickPair = async (...pixels: number[]) => {
    for (const at of [0, 2]) await viewer.click(0, { x: pixels[at], y: pixels[at + 1] });
  };
  await viewer.open();
  await viewer.panel('measuring');

  await viewer.button('One plane').click();
  await clickPair(40, 60, 50, 160);
  await page.getByText(/^No vessel shows clearly there/).waitFor();
  expect(await listed(viewer).count()).toBe(0);

  // The tool is still in hand. Both clicks lie in the lesion, and run against the flow.
  await page.getByText(/^Click the vessel at one end/).waitFor();
  await clickPair(119, 163, 116, 182);
  expect(Math.abs((await figure(viewer, 'Stenosis by diameter')) - 50)).toBeLessThan(4);
  const minimalMm = await figure(viewer, 'Minimal diameter');
  await viewer.screenshot('measuring-beyond-clicks');

  await viewer.button('One plane').click();
  await clickPair(122, 129, 135, 132);
  await listed(viewer).getByText('2 · Width · 3.6 mm').waitFor();
  const widthMm = await figure(viewer, 'Width');

  await viewer.button('Export').click();
  const csv = String(await viewer.downloads('Findings CSV'));
  const exported = (name: string) => Number(new RegExp(`,${name},([\\d.]+),mm,`).exec(csv)[1]);
  expect(
    ['Minimal diameter', 'Width'].map((name) => Number(exported(name).toPrecision(3))),
  ).toEqual([minimalMm, widthMm]);
  await viewer.screenshot('measuring-width');
});
