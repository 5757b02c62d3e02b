import { distance } from '../../../geometry';
import { heirsOf, isVein, sumsOverSubtrees, wayToRoot } from '../../../vessel';
import type { BeadTree } from '../strand';
import { WEAK_PLACES } from '../tuning';

/** Beads of plain vessels that feed much and hang on a doubtful stretch or a fork, from the inlet outward. */
export function weakPlaces(tree: BeadTree): number[] {
  const { nodes } = tree;
  const { clearBeads, behindBeads, aheadBeads, forkBeads, forkChance, apartMm } = WEAK_PLACES;
  const fed = sumsOverSubtrees(
    tree,
    nodes.map(({ chance }) => chance),
  );
  const heirs = heirsOf(tree, fed);
  const trust = nodes.map(({ chance, linkChance = 1 }) => Math.min(chance, Math.sqrt(linkChance)));
  const stakeOf = (at: number): number => {
    let [behind, ahead, up, down] = [1, 1, at, at];
    for (let step = 0; step < behindBeads && nodes[up].parent >= 0; step++) {
      const { parent } = nodes[up];
      if (step >= clearBeads) behind = Math.min(behind, trust[up]);
      if (step >= 2 * clearBeads && fed[parent] - fed[up] > forkBeads) behind *= forkChance;
      up = parent;
    }
    for (let step = 0; step < aheadBeads && down >= 0; step++, down = heirs[down])
      ahead = Math.min(ahead, trust[down]);
    const isOpen =
      down >= 0 && nodes[up].parent >= 0 && !isVein(nodes[at]) && !nodes[at].isOutlined;
    return isOpen && fed[at] > WEAK_PLACES.fedShare * fed[0]
      ? fed[at] * (1 - behind) * ahead ** 2
      : 0;
  };
  const stakes = nodes.map((_, at) => stakeOf(at));
  const isBeside = (a: number, b: number): boolean =>
    distance(nodes[a].position, nodes[b].position) < apartMm &&
    wayToRoot(tree, Math.max(a, b)).includes(Math.min(a, b));
  const chosen: number[] = [];
  for (const at of [...nodes.keys()].sort((a, b) => stakes[b] - stakes[a])) {
    if (!stakes[at] || chosen.length === WEAK_PLACES.most) break;
    if (!chosen.some((other) => isBeside(at, other))) chosen.push(at);
  }
  return chosen.sort((a, b) => a - b);
}
