import { defaultCatalogue, labelTree } from '../catalogue';
import { createView, NO_MOTION, project } from '../geometry';
import { createPhantom } from '../phantom';
import { VESSEL_TYPE } from '../vessel';
import { followUp } from './follow-up';
import type { Injected } from './injected';

const { runs, tree: unnamed } = createPhantom('carotid', { size: 512 });
let nodes;
beforeAll(async () => {
  ({ nodes } = labelTree(unnamed, await defaultCatalogue(), { unscaled: false }).tree);
}, 60_000);

/** A tree, with the vessels that its images show. */
const injected = (drawn, shown = drawn) =>
  ({
    model: { tree: { nodes: drawn }, regions: [], planes: [] },
    isUnscaled: false,
    planes: runs.map(({ geometry }) => {
      const view = createView(geometry, { rows: 512, columns: 512 });
      return { view, points: shown.map(({ position }) => project(view, position)) };
    }),
  }) as unknown as Injected;

test.each([
  [0.82, 'mild', 'none'],
  [0.6, 'moderate', 'moderate'],
])('at %s of their width, a wide artery is graded %s and a thin one %s', (share, wide, thin) => {
  const narrowed = nodes.map((node) => ({ ...node, radiusMm: share * node.radiusMm }));
  const { segments } = followUp(injected(nodes), injected(narrowed), NO_MOTION);
  const gradeOf = (name) => segments.find(({ vessel }) => vessel.endsWith(name)).spasm;
  expect(['ICA', 'A2'].map(gradeOf)).toEqual([wide, thin]);
});

test('only an artery that its own images show can be lost or gained', () => {
  const others = nodes.filter(({ type }) => type !== VESSEL_TYPE.mca);
  const [shown, unshown] = [injected(nodes), injected(nodes, others)];
  const { lost, gained } = followUp(shown, unshown, NO_MOTION);
  expect(lost.byVessel[0].vessel).toBe('Left MCA');
  expect(gained.nodes).toEqual([]);
  const same = followUp(unshown, unshown, NO_MOTION);
  expect([same.lost.nodes, same.gained.nodes]).toEqual([[], []]);
});
