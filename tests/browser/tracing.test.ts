import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { nodeNearest, phantom, pixelOf, serveStudies } from './testing/studies';
import { distanceTo } from './testing/viewer';

const viewerFor = serveStudies({ Pair: [] });
const { inlet, headTip } = ASYMMETRIC_LANDMARKS;
const onTrunk = (z: number) => nodeNearest([3, 3, z]);
const at = (z: number) => pixelOf(0, onTrunk(z).position);

test('a line is dragged, split, joined and deleted, with hotkeys, undo and redo', async () => {
  const viewer = await viewerFor('Pair');
  const { page } = viewer;
  await viewer.open();
  await page.keyboard.press('t');
  await page.getByText('Click two points on a vessel').waitFor();
  await viewer.click(0, pixelOf(0, inlet));
  await viewer.click(0, pixelOf(0, headTip));
  const whole = await viewer.lines(0, 1);

  await page.keyboard.press('Home');
  await eventually(async () => expect((await viewer.shown(0)).frame).toBe(0));
  expect(await viewer.drawn(0)).toEqual(whole);

  await page.keyboard.press('e');
  const aside = { x: at(-30).x - 20, y: at(-30).y };
  await viewer.drag(0, [at(-30), aside]);
  await eventually(async () => expect(distanceTo(await viewer.drawn(0), aside)).toBeLessThan(2));
  await page.keyboard.press('Control+z');
  await eventually(async () => expect(await viewer.drawn(0)).toEqual(whole));

  await viewer.click(0, at(-30));
  await page.keyboard.press('s');
  await viewer.lines(0, 2);
  await viewer.click(0, at(-38));
  await viewer.button('Join').click();
  await viewer.click(0, at(-20));
  expect((await viewer.lines(0, 1))[0]).toHaveLength(whole[0].length);

  await page.keyboard.press('Delete');
  await viewer.lines(0, 0);
  await page.locator('[data-cy="undo-btn"]').click();
  await viewer.lines(0, 1);
  await page.keyboard.press('Control+y');
  await viewer.lines(0, 0);

  // Where there is no vessel, the user is sent to the other tool.
  await page.keyboard.press('t');
  await viewer.click(0, { x: 40, y: 60 });
  await viewer.click(0, { x: 60, y: 200 });
  await page.getByText('No vessel joins those two points').waitFor();
  expect(await viewer.drawn(0)).toEqual([]);
});

test('detected lines follow the vessels, take an arrival by hand, and survive a reload', async () => {
  const viewer = await viewerFor('Pair');
  const { page } = viewer;
  await viewer.open();
  await viewer.button('Detect').click();
  for (const plane of [0, 1]) {
    await eventually(async () => {
      const lines = await viewer.drawn(plane);
      const misses = phantom.tree.nodes.map(({ position }) =>
        distanceTo(lines, pixelOf(plane, position)),
      );
      expect(misses.filter((px) => px < 2).length / misses.length).toBeGreaterThan(0.9);
    });
  }
  const trueRadiusPx = onTrunk(-60).radiusMm / 0.529;
  expect(
    Math.abs(distanceTo(await viewer.drawn(0, 'walls'), at(-60)) / trueRadiusPx - 1),
  ).toBeLessThan(0.2);

  await viewer.tool('VesselEdit');
  await viewer.click(0, at(-30));
  await viewer.panel('arrival');
  const field = page.getByRole('textbox', { name: 'Arrival at this point, s' });
  expect(Math.abs(Number(await field.inputValue()) - onTrunk(-30).arrivalS)).toBeLessThan(0.1);
  await viewer.type('Arrival at this point, s', '2.75');
  await page.getByText('set by you').waitFor();
  const edited = (await viewer.downloads('Export the vessel as CSV')).toString();
  expect(edited).toMatch(/distance_mm,arrival_s,radius_mm[^]*,2\.75,/);

  await page.reload();
  await page.getByText('Your unsaved work on these runs was restored').waitFor();
  await viewer.subtracted();
  expect(await viewer.viewport(0).locator('path.v3d-timed-by-hand').count()).toBe(1);

  await page.getByText('Advanced').click();
  await viewer.button('Discard unsaved work').click();
  await viewer.button('Click again to discard it').click();
  await viewer.lines(0, 0);
  await viewer.subtracted();
});
