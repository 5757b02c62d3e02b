import { add, scale, type Vec3 } from '../geometry';
import type { VesselTree } from '../vessel';
import { TreeBuilder } from './tree-builder';

/**
 * In LPS mm. The mirror image of each tip, in any of the three planes, is far from every vessel.
 * Each branch climbs through heights of its own, so that two level views match it without doubt.
 */
export const ASYMMETRIC_LANDMARKS = {
  inlet: [4, 3, -70],
  leftFork: [4, 3, -48],
  leftTip: [58, 22, -18],
  frontFork: [2, 2, -12],
  frontTip: [-16, -42, 16],
  headTip: [-20, 20, 66],
} as const satisfies Record<string, Vec3>;

/** Slow, so that the tips fill in different frames. */
const SPEED_MM_PER_S = 90;

/** A trunk from below with a branch to the patient's left, one to the front and one to the head. */
export function asymmetricTree(): VesselTree {
  const { inlet, leftFork, leftTip, frontFork, frontTip, headTip } = ASYMMETRIC_LANDMARKS;
  const tree = new TreeBuilder(inlet, 2.6);
  const grow = (from: Vec3, through: Vec3[], radiusMm: [number, number]): void => {
    tree.addVessel(tree.nearestNode(from), { through, radiusMm, speedMmPerS: SPEED_MM_PER_S });
  };
  const bowed = (from: Vec3, to: Vec3, by: Vec3): Vec3[] => [
    add(scale(add(from, to), 0.5), by),
    to,
  ];
  grow(inlet, [leftFork, frontFork], [2.6, 2.2]);
  grow(leftFork, bowed(leftFork, leftTip, [0, 3, -2]), [1.7, 1.3]);
  grow(frontFork, bowed(frontFork, frontTip, [-3, 0, -2]), [1.4, 1.1]);
  grow(frontFork, bowed(frontFork, headTip, [9, 2, 0]), [2, 1.5]);
  return { nodes: tree.nodes };
}
