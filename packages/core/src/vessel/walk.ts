import { distance, type Vec3 } from '../geometry';
import { bestOf } from '../math';
import type { VesselGraph } from './graph';
import { VESSEL_TYPE, type VesselNode, type VesselTree } from './vessel-tree';

/** The confidence from which a stretch counts as sure. */
export const SURE = 0.8;
const DOUBTFUL_MM = 3;

export const isVein = ({ type }: Pick<VesselNode, 'type'>): boolean => type === VESSEL_TYPE.vein;

/** For each node, the length from its parent to it; 0 at a root. */
export function stepLengthsMm({ nodes }: VesselGraph): number[] {
  return nodes.map(({ position, parent }) =>
    parent < 0 ? 0 : distance(position, nodes[parent].position),
  );
}

export function childrenOf({ nodes }: VesselGraph): number[][] {
  const children = nodes.map((): number[] => []);
  nodes.forEach(({ parent }, node) => children[parent]?.push(node));
  return children;
}

/** From a node to its root. */
export function wayToRoot({ nodes }: VesselGraph, node: number): number[] {
  const way = [];
  for (let at = node; at >= 0; at = nodes[at].parent) way.push(at);
  return way;
}

/** A node and all beyond it. */
export function subtreeOf({ nodes }: VesselGraph, node: number): number[] {
  const held = new Set([node]);
  for (let at = node + 1; at < nodes.length; at++) if (held.has(nodes[at].parent)) held.add(at);
  return [...held];
}

/** For each node, the sum of a figure over it and all beyond it. `carry` is what a node passes to its parent. */
export function sumsOverSubtrees(
  { nodes }: VesselGraph,
  figures: readonly number[],
  carry = (sum: number): number => sum,
): number[] {
  const sums = [...figures];
  for (let at = nodes.length - 1; at >= 0; at--) {
    if (nodes[at].parent >= 0) sums[nodes[at].parent] += carry(sums[at]);
  }
  return sums;
}

/** For each node, the child with the largest figure, in which its vessel goes on; -1 at a tip. */
export function heirsOf({ nodes }: VesselGraph, figures: readonly number[]): number[] {
  const heirs = nodes.map(() => -1);
  nodes.forEach(({ parent }, node) => {
    if (parent >= 0 && figures[node] > (figures[heirs[parent]] ?? -Infinity)) heirs[parent] = node;
  });
  return heirs;
}

/** The nodes before and after one, in order, up to a fork or the first that does not belong. */
export function stretchAround(
  tree: VesselGraph,
  node: number,
  belongs: (node: number) => boolean = () => true,
): number[] {
  const children = childrenOf(tree);
  const goesOn = (from: number): boolean => from >= 0 && children[from].length === 1;
  const stretch = [node];
  for (let at = tree.nodes[node].parent; goesOn(at) && belongs(at); at = tree.nodes[at].parent)
    stretch.unshift(at);
  for (let at = node; goesOn(at) && belongs(children[at][0]); at = children[at][0])
    stretch.push(children[at][0]);
  return stretch;
}

/** The artery whose wall is nearest. A doubtful one counts as further off, as a ghost may lie anywhere. */
export function arteryNear({ nodes }: VesselTree, place: Vec3): VesselNode | undefined {
  const arteries = nodes.filter((node) => !isVein(node));
  if (!arteries.length) return undefined;
  return bestOf(
    arteries,
    ({ position, radiusMm, confidence }) =>
      radiusMm - distance(position, place) - (confidence < SURE ? DOUBTFUL_MM : 0),
  );
}
