import { createView, project } from '@vessel3d/core/geometry';
import { createPhantom } from '@vessel3d/core/phantom';
import { eventually } from './testing/browser';
import { serveStudies } from './testing/studies';
import { TreeView } from './testing/tree-view';

const { runs } = createPhantom('carotid', { size: 320 });
const viewerFor = serveStudies({ Doubtful: [] }, 'files', runs);
const views = runs.map((run) => createView(run.geometry, run));

test('a doubt shows another way in both planes, and one click takes it', async () => {
  const viewer = await viewerFor('Doubtful');
  const { page } = viewer;
  const view = new TreeView(viewer);
  await viewer.open();
  await view.reconstruct();
  const take = page.getByRole('button', { name: /^Take the blue way/ });
  const doubts = page.getByRole('group', { name: /^Doubts/ }).getByRole('button');
  for (const doubt of await doubts.all()) if (!(await take.count())) await doubt.click();
  const ways = await eventually(async () => {
    const drawn = await Promise.all([0, 1].map((plane) => viewer.drawn(plane, 'choice-0')));
    expect(drawn.map(({ length }) => length)).toEqual([1, 1]);
    return drawn.map(([way]) => way);
  });
  await viewer.screenshot('choices');

  // The way's start feeds its end directly once it is taken, and not before.
  const hasWay = async () => {
    const { nodes } = await view.tree();
    const isAt = (node, step) =>
      views.every((plane, at) => {
        const { x, y } = project(plane, node.position);
        return Math.hypot(x - ways[at].at(step).x, y - ways[at].at(step).y) < 2;
      });
    const feeds = (node, steps) =>
      node && steps >= 0 && (isAt(node, 0) || feeds(nodes[node.parent], steps - 1));
    return nodes.some((node) => isAt(node, -1) && feeds(node, ways[0].length + 2));
  };
  expect(await hasWay()).toBe(false);
  await take.click();
  await page.getByText('Your corrections (1)').waitFor();
  expect(await hasWay()).toBe(true);
  await page.keyboard.press('Control+z');
  expect(await hasWay()).toBe(false);
}, 400_000);
