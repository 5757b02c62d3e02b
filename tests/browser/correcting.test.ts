import { distance } from '@vessel3d/core/geometry';
import { ASYMMETRIC_LANDMARKS } from '@vessel3d/core/phantom';
import { wayToRoot } from '@vessel3d/core/vessel';
import { eventually } from './testing/browser';
import { pixelOf, serveStudies, shortOf } from './testing/studies';
import { nearestIn, TreeView } from './testing/tree-view';

const viewerFor = serveStudies({ Corrected: [], Focused: [] });
const { inlet, leftTip, frontFork, frontTip, headTip } = ASYMMETRIC_LANDMARKS;
const TRUNK = [4, 3, -60] as const;
const [LEFT, FRONT, HEAD] = [leftTip, frontTip, headTip].map((tip) => shortOf(tip, 12));

test('the tree follows each correction, and keeps them through a reload and a new reconstruction', async () => {
  const viewer = await viewerFor('Corrected');
  const { page } = viewer;
  const view = new TreeView(viewer);
  const hasLeft = async () => nearestIn(await view.tree(), LEFT).gapMm < 1;
  await viewer.open();
  await view.reconstruct();

  await view.click(LEFT);
  await viewer.button('Not a vessel').click();
  expect(await hasLeft()).toBe(false);
  await eventually(async () => expect(await view.brightnessAt(LEFT)).toEqual([0]));
  await page.getByRole('button', { name: /^Details/ }).click();
  await page.getByText(/^Accounts for [5-8]\d %/).waitFor();
  await page.keyboard.press('Control+z');
  expect(await hasLeft()).toBe(true);
  await page.keyboard.press('Control+y');
  expect(await hasLeft()).toBe(false);

  await viewer.button('Same vessel in both planes…').click();
  await viewer.click(0, pixelOf(0, LEFT));
  await viewer.click(1, pixelOf(1, HEAD));
  await page.getByText('Those two points lie at different heights').waitFor();
  await viewer.click(1, pixelOf(1, LEFT));
  expect(await hasLeft()).toBe(true);

  await view.click(shortOf(headTip, 4));
  await viewer.button('Inlet').click();
  expect(distance((await view.tree()).nodes[0].position, headTip)).toBeLessThan(4);
  const csv = String(await view.download('Findings CSV'));
  expect([csv.includes('check the inlet'), csv.includes(',Arterial filling time,')]).toEqual([
    true,
    false,
  ]);
  await page.keyboard.press('Control+z');
  expect(distance((await view.tree()).nodes[0].position, inlet)).toBeLessThan(4);

  // The bridge to the new parent is a guess, so it is doubtful, and the slider hides it.
  const [branch, parent] = [shortOf(frontTip, 30), shortOf(headTip, 55)];
  await view.click(branch);
  await viewer.button('Attach…').click();
  await view.click(parent);
  const isAttached = async () => {
    const tree = await view.tree();
    const way = wayToRoot(tree, nearestIn(tree, FRONT).node);
    return way.some((node) => distance(tree.nodes[node].position, parent) < 2);
  };
  expect(await isAttached()).toBe(true);
  const doubtful = (await view.tree()).nodes.filter(({ confidence }) => confidence < 0.5);
  const bridge = doubtful[doubtful.length >> 1].position;
  await eventually(async () => expect((await view.brightnessAt(bridge))[0]).toBeGreaterThan(0));
  const slider = page.getByRole('group', { name: 'Hide below' }).getByRole('slider');
  await slider.press('End');
  await eventually(async () => expect(await view.brightnessAt(bridge)).toEqual([0]));
  await page.getByText('Hidden vessels are left out of the shapes').waitFor();
  await viewer.chooseToSave();
  await page.getByText('The study gets the whole tree').waitFor();
  await viewer.button('Save to study…').click();
  expect(nearestIn(await view.tree(), bridge).gapMm).toBeGreaterThan(1);
  await viewer.screenshot('hidden-vessels');
  await slider.press('Home');

  // OHIF offers a tool only while a viewport that has it is the active one.
  await viewer.click(0, { x: 300, y: 100 });
  await viewer.tool('VesselRadius');
  const trunk = pixelOf(0, TRUNK);
  await viewer.drag(0, [{ ...trunk, x: trunk.x - 5 }, pixelOf(0, [-3, 3, -60])]);
  const trunkRadiusMm = async () => nearestIn(await view.tree(), TRUNK).radiusMm;
  await eventually(async () => expect(await trunkRadiusMm()).toBeGreaterThan(6));

  await page.reload();
  await page.getByText('Your unsaved work on these runs was restored').waitFor();
  await viewer.tab('3D');
  expect(await isAttached()).toBe(true);

  await viewer.button('Reconstruct').click();
  await page.getByRole('progressbar').waitFor();
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  expect(await isAttached()).toBe(true);
  expect(await trunkRadiusMm()).toBeGreaterThan(6);
}, 500_000);

test('a focus limits the tree, and a vessel traced in both planes is added to it', async () => {
  const viewer = await viewerFor('Focused');
  const view = new TreeView(viewer);
  await viewer.open();
  await viewer.tool('VesselFocus');
  for (const plane of [0, 1])
    await viewer.drag(plane, [pixelOf(plane, frontFork), pixelOf(plane, [2, 2, 12])]);
  await view.reconstruct();
  const awayMm = (await view.tree()).nodes.map(({ position }) => distance(position, frontFork));
  expect(Math.max(...awayMm)).toBeGreaterThan(20);
  expect(Math.max(...awayMm)).toBeLessThan(26);

  await viewer.tool('VesselCenterline');
  for (const plane of [0, 1])
    for (const end of [frontFork, headTip]) await viewer.click(plane, pixelOf(plane, end));
  await eventually(async () => {
    const tree = await view.tree();
    const { node, gapMm } = nearestIn(tree, HEAD);
    expect([gapMm < 1, wayToRoot(tree, node).at(-1)]).toEqual([true, 0]);
  });
}, 400_000);
