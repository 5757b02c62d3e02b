import { dot } from '../../geometry';
import { clamp } from '../../image';
import { meanOver, runningMean, smooth } from '../../math';
import { isVein, stretchesOf, sumsOverSubtrees } from '../../vessel';
import type { Outline, Outlines } from '../outline';
import { tangentAt, type BeadTree, type Strand } from './strand';
import { TRUNK_WIDTHS } from './tuning';

/**
 * A saturated or streaked trunk is fitted as a thin stream within its lumen. This gives each artery
 * that feeds much of the tree the width that the views' outlines show, in place.
 */
export function widenTrunks(tree: BeadTree, views: readonly Outlines[]): void {
  const fed = sumsOverSubtrees(
    tree,
    tree.nodes.map(() => 1),
  );
  const trunks = new Set(
    tree.nodes.filter((bead, at) => !isVein(bead) && fed[at] > TRUNK_WIDTHS.fedShare * fed[0]),
  );
  for (const stretch of stretchesOf(tree)) {
    const trunk = stretch.filter((bead) => trunks.has(bead));
    outlinedRadii(trunk, views).forEach((radiusMm, at) => {
      if (radiusMm === null) return;
      const { slack } = TRUNK_WIDTHS;
      trunk[at].radiusMm = clamp(trunk[at].radiusMm, radiusMm / slack, radiusMm * slack);
    });
  }
}

/** From each view that shows the vessel from the side, and an outline that runs its way. */
function outlinesAlong(trunk: Strand, at: number, views: readonly Outlines[]): Outline[] {
  const tangent = tangentAt(trunk, at, TRUNK_WIDTHS.tangentBeads);
  return views.flatMap((outlines) => {
    const outline = outlines.at(trunk[at].position);
    const seenShare = 1 - dot(tangent, outlines.view.beam) ** 2;
    if (!outline || seenShare < TRUNK_WIDTHS.leastSeenShare) return [];
    return dot(tangent, outline.along) ** 2 > TRUNK_WIDTHS.alignedShare * seenShare ? outline : [];
  });
}

/** Null where no outline nearby is wide enough to be measured. */
function outlinedRadii(trunk: Strand, views: readonly Outlines[]): (number | null)[] {
  const measured = trunk.map((bead, at) => {
    const radiiMm = outlinesAlong(trunk, at, views).map(({ radiusMm }) => radiusMm);
    const leastMm = Math.min(...radiiMm);
    // Overlap only ever widens an outline, and one view alone cannot rule it out.
    const alike = radiiMm.filter((radiusMm) => radiusMm < TRUNK_WIDTHS.alikeRatio * leastMm);
    const isLone = alike.length === 1 && leastMm > TRUNK_WIDTHS.alikeRatio * bead.radiusMm;
    const isThin = Math.max(leastMm, bead.radiusMm) < TRUNK_WIDTHS.leastRadiusMm;
    if (!alike.length || isThin) return { logMm: 0, weight: 0 };
    const weight = alike.length > 1 ? 1 : TRUNK_WIDTHS.weight[isLone ? 'widerView' : 'oneView'];
    return { logMm: meanOver(alike, Math.log), weight };
  });
  const weights = measured.map(({ weight }) => weight);
  const logsMm = smooth(
    measured.map(({ logMm }) => logMm),
    weights,
    TRUNK_WIDTHS.stiffness,
    1,
  );
  const support = runningMean(weights, TRUNK_WIDTHS.reachBeads);
  return logsMm.map((logMm, at) =>
    support[at] > TRUNK_WIDTHS.leastSupport ? Math.exp(logMm) : null,
  );
}
