import type { VesselModel } from './model';
import { titleOf } from './names';
import type { VesselNode } from './vessel-tree';

/** Which vessels the user has taken out of sight. */
export interface Hiding {
  hiddenNames: readonly string[];
  leastConfidence: number;
}

export function isHidden({ naming, confidence }: VesselNode, hiding: Hiding): boolean {
  return (
    confidence < hiding.leastConfidence ||
    (naming !== undefined && hiding.hiddenNames.includes(titleOf(naming)))
  );
}

/** What stays in sight, unless that is all. What hangs on a hidden vessel becomes a root. */
export function withoutHidden(model: VesselModel, hiding: Hiding): VesselModel | undefined {
  const kept = [...model.tree.nodes.entries()].filter(([, node]) => !isHidden(node, hiding));
  if (kept.length === model.tree.nodes.length) return undefined;
  const places = new Map(kept.map(([before], now) => [before, now]));
  const nodes = kept.map(([, node]) => ({ ...node, parent: places.get(node.parent) ?? -1 }));
  return { ...model, tree: { nodes } };
}
