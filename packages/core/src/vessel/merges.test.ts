import { distance, type Vec3 } from '../geometry';
import { TreeBuilder } from '../phantom/tree-builder';
import { findMerges } from './merges';
import { summariseTree } from './tree-summary';

function withLimb(end: Vec3, speedMmPerS = 150) {
  const tree = new TreeBuilder([0, 0, 0], 1);
  tree.addVessel(0, { through: [[0, 0, 80]], radiusMm: [1, 1], speedMmPerS: 150 });
  tree.addVessel(25, { through: [[10, 0, 40], end], radiusMm: [0.6, 0.6], speedMmPerS });
  return tree;
}

test('a limb that runs back into its artery merges there', () => {
  const [merge, ...others] = findMerges(withLimb([2, 0, 55]));
  expect(distance(merge.position, [0, 0, 56])).toBeLessThan(2);
  expect(others).toEqual([]);
});

test('one that ends aside, fills too early or hangs on a doubt does not', () => {
  const doubted = withLimb([2, 0, 55]);
  doubted.nodes.at(-10).confidence = 0.5;
  expect([withLimb([6, 0, 55]), withLimb([2, 0, 55], 900), doubted].flatMap(findMerges)).toEqual(
    [],
  );
});

test('a piece that lacks a source adds nothing to the length', () => {
  const { nodes } = withLimb([6, 0, 55]);
  const summary = summariseTree({
    nodes: nodes.with(81, { ...nodes[81], parent: -1, linkChance: 0 }),
  });
  expect(summary.lengthMm).toBeCloseTo(80, 1);
  expect(summary.joinedShare).toBeLessThan(0.8);
});
