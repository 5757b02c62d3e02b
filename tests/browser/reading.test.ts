import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { pixelOf, serveStudies, shortOf } from './testing/studies';
import { TreeView } from './testing/tree-view';
import { distanceTo } from './testing/viewer';

const viewerFor = serveStudies({ Read: [] });
const { leftTip, frontTip, headTip } = ASYMMETRIC_LANDMARKS;
const TRUNK = [4, 3, -60] as const;
const [LEFT, FRONT, HEAD] = [leftTip, frontTip, headTip].map((tip) => shortOf(tip, 12));

test('the tree is coloured, played, pointed at and turned, with both planes', async () => {
  const viewer = await viewerFor('Read');
  const { page } = viewer;
  const view = new TreeView(viewer);
  await viewer.open();
  await view.reconstruct();

  // Red fills first and blue last. As an artery, all of it is red.
  const isRed = ([red, , blue]: number[]) => red > 2 * blue;
  await eventually(async () => {
    const [early, late] = await view.coloursAt(TRUNK, HEAD);
    expect([isRed(early), late[2] > 2 * late[0]]).toEqual([true, true]);
  });
  expect(await view.corner()).toMatch(/LAO 0° CRA 0°\nArrival time/);
  await viewer.choose('Colour by', 'Artery or vein');
  const belowLegend = shortOf(headTip, 30);
  await eventually(async () =>
    expect((await view.coloursAt(TRUNK, belowLegend)).every(isRed)).toBe(true),
  );

  await view.point(LEFT);
  for (const plane of [0, 1])
    await eventually(async () => {
      const ring = await viewer.viewport(plane).locator('path.v3d-pointed').boundingBox();
      const box = await viewer.viewport(plane).boundingBox();
      const [x, y] = await viewer.onCanvas(plane, pixelOf(plane, LEFT));
      const middle = [ring.x + ring.width / 2 - box.x, ring.y + ring.height / 2 - box.y];
      expect(Math.hypot(middle[0] - x, middle[1] - y)).toBeLessThan(4);
    });

  // A click in a plane lights the way from the inlet, and then all that the stretch feeds.
  const lit = async () =>
    (await view.brightnessAt(TRUNK, LEFT, FRONT, belowLegend)).map((value) => value > 140);
  await viewer.click(0, pixelOf(0, [3, 3, -30]));
  await viewer.tab('From inlet');
  await eventually(async () => expect(await lit()).toEqual([true, false, false, false]));
  await viewer.tab('All it feeds');
  await eventually(async () => expect(await lit()).toEqual([false, false, true, true]));
  expect(distanceTo(await viewer.drawn(1, 'chosen'), pixelOf(1, FRONT))).toBeLessThan(3);
  await page.keyboard.press('Escape');

  // One clock: in a frame where only the trunk holds contrast, only the trunk is lit.
  await viewer.button('Play the bolus').click();
  await viewer.button('Pause the bolus').click();
  const time = page.getByRole('group', { name: 'Time', exact: true }).getByRole('slider');
  await time.press('Home');
  for (let frame = 0; frame < 4; frame++) await time.press('ArrowRight');
  await eventually(async () => expect(await lit()).toEqual([true, false, false, false]));
  await page.getByRole('switch', { name: 'Fill in time with the planes' }).click();

  await page.getByRole('switch', { name: 'Outline on the planes' }).click();
  await eventually(async () => {
    const wall = pixelOf(0, [4 + 2.55, 3, -60]);
    expect(distanceTo(await viewer.drawn(0, 'outline'), wall)).toBeLessThan(1.5);
  });

  // From the left, the front of the patient is on the screen's left, as in plane B.
  await viewer.button('From Plane B').click();
  await viewer.tab('Virtual angiogram');
  await eventually(async () => {
    expect(await view.corner()).toContain('LAO 90°');
    const [[front], [back]] = await view.onCanvas([FRONT, HEAD]);
    const [vessel, beside] = await view.brightnessAt(TRUNK, [4, -20, -60]);
    expect([front < back, vessel < 100, beside > 180]).toEqual([true, true, true]);
  });
  const { x, y } = await viewer.viewport('vessel3d-3d').boundingBox();
  await page.mouse.move(x + 40, y + 600);
  await page.mouse.down();
  await page.mouse.move(x + 120, y + 600, { steps: 3 });
  await page.mouse.up();
  await eventually(async () => expect(await view.corner()).toMatch(/LAO [3-7]\d°/));

  // The keys for frames still work, or do nothing, while the 3D viewport is the active one.
  for (const key of ['ArrowUp', 'ArrowDown', 'i', 'End']) await page.keyboard.press(key);
  await eventually(async () => expect((await viewer.shown(0)).frame).toBe(11));
}, 400_000);
