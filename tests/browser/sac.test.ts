import { between, createView, pixelDistance, project } from '@vessel3d/core/geometry';
import { createPhantom, LESIONS } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { serveStudies } from './testing/studies';
import { TreeView } from './testing/tree-view';

const { runs } = createPhantom('lesions');
const viewerFor = serveStudies({ Sac: [] }, 'files', runs);
const centres = runs.map((run) => project(createView(run.geometry, run), LESIONS.sac.centre));

test('a sac is clicked, redrawn and given another neck, and a miss leaves nothing', async () => {
  const viewer = await viewerFor('Sac');
  const { page } = viewer;
  const view = new TreeView(viewer);
  const figure = async (name: string) =>
    parseFloat(
      await page
        .getByRole('row', { name: new RegExp(`^${name}`) })
        .getByRole('cell')
        .first()
        .innerText(),
    );
  const listed = page.getByRole('group', { name: 'Your measurements' });
  await viewer.open();
  await view.reconstruct();
  await viewer.panel('measuring');

  await viewer.button('Aneurysm').click();
  await viewer.click(0, { x: 20, y: 128 });
  await page.getByText('No reconstructed artery lies near that point').waitFor();
  await page.getByText(/^Click the middle of the dome/).waitFor();
  await viewer.viewport('vessel3d-3d').click({ position: { x: 30, y: 400 } });
  await page.getByText('No vessel lies under that click').waitFor();
  expect(await listed.count()).toBe(0);
  await viewer.click(0, centres[0]);
  const widthMm = await figure('Width');
  const stl = await view.download('STL');

  await viewer.button('Redraw its outline…').click();
  await viewer.drag(0, [centres[0], { x: centres[0].x + 30, y: centres[0].y }]);
  await page.getByText('That does not go round anything').waitFor();
  for (const plane of [0, 1]) {
    if (plane) await viewer.button('Redraw its outline…').click();
    const [rim] = await viewer.drawn(plane, 'measured');
    await viewer.drag(
      plane,
      rim
        .filter((_, at) => at % 2 === 0)
        .map((pixel) => between(centres[plane], pixel, plane ? 1.1 : 1.3)),
    );
    await eventually(async () =>
      expect(await viewer.drawn(plane, 'measured')).toEqual([expect.not.arrayContaining(rim)]),
    );
    await view.ready();
  }
  await eventually(async () => expect((await figure('Width')) / widthMm).toBeGreaterThan(1.2));
  expect((await view.download('STL')).length).toBeGreaterThan(stl.length);
  await viewer.button('Discard my outlines and neck').click();
  await eventually(async () => expect(await figure('Width')).toBe(widthMm));
  await view.ready();

  const neckMm = await figure('Neck');
  const [curve] = await viewer.drawn(0, 'neck');
  const [near, far] = curve
    .flatMap((a) => curve.map((b) => [a, b]))
    .sort((a, b) => pixelDistance(...b) - pixelDistance(...a))[0];
  await viewer.drag(0, [near, between(far, near, 1.35)]);
  await eventually(async () => expect(await figure('Neck')).toBeGreaterThan(neckMm + 0.3));
  await viewer.button('Working projection').click();
  const lateral = page.getByRole('button', { name: /^Lateral LAO/ });
  await lateral.click();
  const [angles] = /LAO[^:]*/.exec(await lateral.innerText());
  await eventually(async () => expect(await view.corner()).toContain(angles));
  await viewer.screenshot('sac-redrawn');
  await page.keyboard.press('Control+z');
  await eventually(async () => expect(await figure('Neck')).toBe(neckMm));
}, 400_000);
