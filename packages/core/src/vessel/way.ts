import type { VesselTree } from './vessel-tree';
import { isVein, stepLengthsMm, SURE } from './walk';

/** A root is where the image or the catheter ends, so its first stretch is often doubtful, and decides nothing. */
const ROOT_STRETCH_MM = 20;

/**
 * For each node, the lowest confidence on its way from the inlet, or a vein's to its outlet. It is 0
 * in a piece that lacks a source. A vessel can be sure to exist, and yet hang on the wrong one.
 */
export function wayConfidences(tree: VesselTree): number[] {
  const fromRootMm = stepLengthsMm(tree);
  const weakest: number[] = [];
  return tree.nodes.map((node, at) => {
    const { parent, confidence, linkChance } = node;
    fromRootMm[at] += fromRootMm[parent] ?? 0;
    const hasSource = !at || isVein(node) || (linkChance ?? 0) > 0;
    const own = fromRootMm[at] > ROOT_STRETCH_MM ? confidence : 1;
    weakest.push(parent < 0 ? Number(hasSource) : Math.min(weakest[parent], own));
    return Math.min(weakest[at], confidence);
  });
}

/** The most confidence in a piece that lacks a source. */
export const UNFED = SURE / 2;

/** For each node, whether it lies in a piece for which a method found no source. That may be a cable or an edge of bone. */
export function lacksSource({ nodes }: VesselTree): boolean[] {
  const lacks: boolean[] = [];
  for (const { parent, linkChance } of nodes)
    lacks.push(parent < 0 ? linkChance === 0 : lacks[parent]);
  return lacks;
}
