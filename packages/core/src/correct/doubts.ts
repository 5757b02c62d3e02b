import {
  childrenOf,
  stepLengthsMm,
  stretchAround,
  sumsOverSubtrees,
  SURE,
  type VesselTree,
} from '../tree';

/** A place where the tree may be wrong, and much depends on it. */
export interface Doubt {
  /** The stretch in question, in the tree's order, and its least likely node. */
  nodes: number[];
  node: number;
  /** That the stretch is right. */
  chance: number;
  /** The vessel that hangs on it. */
  downstreamMm: number;
  /** Whether it is the start of a tree that is joined to nothing. */
  isUnfed: boolean;
}

/** A likelier link is not worth the user's time, and nor is less vessel. */
const LIKELY = 0.9;
const LEAST_DOWNSTREAM_MM = 10;
/** One doubt covers the nodes this many steps up and down the tree. */
const COVERED_STEPS = 8;

/** By the length that each is expected to put wrong, most first. */
export function findDoubts(tree: VesselTree, count: number): Doubt[] {
  const { nodes } = tree;
  const children = childrenOf(tree);
  const stepsMm = stepLengthsMm(tree);
  const downstreamMm = sumsOverSubtrees(tree, stepsMm);
  const chances = nodes.map(({ linkChance = 1 }, node) => (node ? linkChance : 1));
  const stakeOf = (node: number): number => (1 - chances[node]) * downstreamMm[node];
  const open = [...nodes.keys()]
    .filter((node) => chances[node] < LIKELY && downstreamMm[node] >= LEAST_DOWNSTREAM_MM)
    .sort((a, b) => stakeOf(b) - stakeOf(a));
  const covered = new Set<number>();
  const doubts: Doubt[] = [];
  for (const node of open) {
    if (doubts.length === count) break;
    if (covered.has(node)) continue;
    const stretch = stretchAround(
      tree,
      node,
      (other) => chances[other] < LIKELY || nodes[other].confidence < SURE,
    );
    const reach = (from: number, steps: number): number[] =>
      steps ? [from, ...children[from].flatMap((child) => reach(child, steps - 1))] : [];
    const near = [...stretch, ...reach(node, COVERED_STEPS)];
    for (let at = node, step = 0; at >= 0 && step < COVERED_STEPS; at = nodes[at].parent, step++)
      near.push(at);
    near.forEach((other) => covered.add(other));
    doubts.push({
      nodes: stretch,
      node,
      chance: chances[node],
      downstreamMm: downstreamMm[node],
      isUnfed: nodes[node].parent < 0,
    });
  }
  return doubts;
}
