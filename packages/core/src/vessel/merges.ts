import { z } from 'zod';
import { distance, dot, heading, PointIndex } from '../geometry';
import { bestOf } from '../math';
import type { VesselTree } from './vessel-tree';
import { childrenOf, isVein, SURE, wayToRoot } from './walk';
import { wayConfidences } from './way';

export const mergeSchema = z.object({
  /** SWC ids: the end of one artery, and the node of another that it runs into. */
  nodes: z.tuple([z.int(), z.int()]),
  position: z.tuple([z.number(), z.number(), z.number()]).readonly(),
});

/** A tip is drawn up to about this far from the wall that it meets. */
const GAP_MM = 1.5;
/** Each of the two ways is its own for so many nodes, and its heading is read over the last few. */
const NODES = { apart: 12, heading: 4 };
/** The earlier of two inflows sets a vessel's arrival, so the other may be later, but hardly earlier. */
const EARLIER_S = 0.03;
const WIDEST_MM = 4;

/**
 * Where an artery runs into another, as at a fenestration or a communicating artery. A tree has one
 * way to each node, so the second ends there. A wrong link looks the same, so both ways must be sure.
 */
export function findMerges(tree: VesselTree): z.infer<typeof mergeSchema>[] {
  const { nodes } = tree;
  const [children, ways] = [childrenOf(tree), wayConfidences(tree)];
  const index = PointIndex.of(nodes, WIDEST_MM);
  const isSure = (at: number): boolean => ways[at] >= SURE && !isVein(nodes[at]);
  return nodes.flatMap(({ position, radiusMm, arrivalS }, tip) => {
    if (children[tip].length || !isSure(tip) || arrivalS === null) return [];
    const own = wayToRoot(tree, tip);
    const ahead = heading(nodes[own[NODES.heading] ?? tip].position, position);
    const gapMm = (at: number): number =>
      distance(nodes[at].position, position) - nodes[at].radiusMm - radiusMm;
    const met = index.near(position, WIDEST_MM + GAP_MM).filter((at) => {
      if (gapMm(at) > GAP_MM || !isSure(at) || !children[at].length) return false;
      const other = wayToRoot(tree, at);
      const isApart = [own, other].every((way, n) =>
        way.slice(0, NODES.apart).every((node) => !(n ? own : other).includes(node)),
      );
      const isAhead = dot(ahead, heading(position, nodes[at].position)) > 0;
      return isApart && isAhead && arrivalS > (nodes[at].arrivalS ?? Infinity) - EARLIER_S;
    });
    if (!met.length) return [];
    const into = bestOf(met, (at) => -gapMm(at));
    return { nodes: [tip + 1, into + 1] as [number, number], position: nodes[into].position };
  });
}
