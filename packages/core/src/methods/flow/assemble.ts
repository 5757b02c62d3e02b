import { clamp } from '../../image';
import { meanOver } from '../../math';
import { isVein, pruned, subtreeOf, sumsOverSubtrees, UNFED, type VesselNode } from '../../vessel';
import { halfPeakClock } from './fit/half-peak';
import type { ImageFit } from './fit/image-fit';
import type { Bead, BeadTree } from './strand';
import type { TracedLines } from './user-evidence';
import { ASSEMBLE } from './tuning';

/** The branches that are worth drawing, as the nodes of a tree whose first root is the arteries' inlet. */
export function assembleNodes(
  tree: BeadTree,
  fit: ImageFit,
  traced: TracedLines,
  inLesions: ReadonlySet<Bead>,
): VesselNode[] {
  const breakEven = Math.min(
    ASSEMBLE.breakEven,
    ASSEMBLE.shareOfMean * meanOver(tree.nodes, ({ chance }) => chance),
  );
  // A doubtful or hidden stretch stays if it leads to enough that is likely.
  const { nodes } = tree;
  const leavesLesion = (at: number): boolean =>
    nodes[at + 1]?.parent === at && !inLesions.has(nodes[at + 1]);
  const worths = sumsOverSubtrees(
    tree,
    nodes.map((bead, at) =>
      inLesions.has(bead)
        ? -ASSEMBLE.lesionCost[leavesLesion(at) ? 'leaving' : 'eachBead']
        : Math.min(traced.claimOf(bead) - breakEven, fit.isHidden(bead) ? ASSEMBLE.hiddenWorth : 1),
    ),
    (worth) => Math.max(0, worth),
  );
  const kept = pruned(tree, ({ parent }, at) => {
    const least = parent === at - 1 ? 0 : ASSEMBLE.leastWorth[parent < 0 ? 'tree' : 'branch'];
    return worths[at] > (1 - ASSEMBLE.breakEven) * least;
  });
  const arrivalOf = halfPeakClock(fit);
  // What does not join the inlet may be a cable or an edge of bone, however like a vessel it looks.
  const fed = new Set(subtreeOf(kept, 0));
  return kept.nodes.map((bead, at) => ({
    position: bead.position,
    radiusMm: bead.radiusMm,
    parent: bead.parent,
    type: bead.type,
    arrivalS: arrivalOf(bead.arrivalS),
    confidence: Math.min(
      bead.chance,
      (bead.linkChance ?? 1) ** ASSEMBLE.linkPower,
      fed.has(at) || isVein(bead) ? 1 : UNFED,
    ),
    linkChance: bead.parent >= 0 || !at || isVein(bead) ? (bead.linkChance ?? 1) : 0,
  }));
}

/** By its iodine where a vessel is too thin for its width to be seen. */
export function radiusOf(bead: Bead, fit: ImageFit): number {
  if (bead.isOutlined) return bead.radiusMm;
  const byIodineMm = fit.calibre.radiusOf(bead);
  const resolved =
    (byIodineMm / fit.scales.blurMm - ASSEMBLE.resolved.from) /
    (ASSEMBLE.resolved.to - ASSEMBLE.resolved.from);
  return byIodineMm + clamp(resolved, 0, 1) * (bead.radiusMm - byIodineMm);
}
