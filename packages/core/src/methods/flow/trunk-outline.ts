import { addScaled, dot } from '../../geometry';
import { clamp } from '../../image';
import { meanOver, runningMean, smooth } from '../../math';
import { isVein, stretchesOf, sumsOverSubtrees, type VesselGraph } from '../../vessel';
import type { Outline, Outlines } from './outlines';
import { tangentAt, type Bead, type Strand } from './strand';
import { TRUNK_OUTLINE } from './tuning';

/**
 * A saturated or streaked trunk is fitted as a thin stream within its lumen. This gives each artery
 * that feeds much of the tree the width and the middle that the views' outlines show, in place.
 */
export function fitTrunksToOutlines(
  tree: VesselGraph<Bead & { type: number }>,
  views: readonly Outlines[],
): void {
  const fed = sumsOverSubtrees(
    tree,
    tree.nodes.map(() => 1),
  );
  const trunks = new Set(
    tree.nodes.filter((bead, at) => !isVein(bead) && fed[at] > TRUNK_OUTLINE.fedShare * fed[0]),
  );
  for (const stretch of stretchesOf(tree)) {
    const trunk = stretch.filter((bead) => trunks.has(bead));
    const radiiMm = outlinedRadii(trunk, views);
    const thinness = trunk.map(({ radiusMm }, at) => radiusMm / (radiiMm[at] ?? radiusMm));
    recentre(trunk, thinness, views);
    outlinedRadii(trunk, views).forEach((radiusMm, at) => {
      if (radiusMm === null) return;
      const { slack } = TRUNK_OUTLINE;
      trunk[at].radiusMm = clamp(trunk[at].radiusMm, radiusMm / slack, radiusMm * slack);
    });
  }
}

/** From each view that shows the vessel from the side, and an outline that runs its way. */
function outlinesAlong(trunk: Strand, at: number, views: readonly Outlines[]): Outline[] {
  const tangent = tangentAt(trunk, at, TRUNK_OUTLINE.tangentBeads);
  return views.flatMap((outlines) => {
    const outline = outlines.at(trunk[at].position);
    const seenShare = 1 - dot(tangent, outlines.view.beam) ** 2;
    if (!outline || seenShare < TRUNK_OUTLINE.leastSeenShare) return [];
    return dot(tangent, outline.along) ** 2 > TRUNK_OUTLINE.alignedShare * seenShare ? outline : [];
  });
}

/** Null where no outline nearby is wide enough to be measured. */
function outlinedRadii(trunk: Strand, views: readonly Outlines[]): (number | null)[] {
  const measured = trunk.map((bead, at) => {
    const radiiMm = outlinesAlong(trunk, at, views).map(({ radiusMm }) => radiusMm);
    const leastMm = Math.min(...radiiMm);
    // Overlap only ever widens an outline, and one view alone cannot rule it out.
    const alike = radiiMm.filter((radiusMm) => radiusMm < TRUNK_OUTLINE.alikeRatio * leastMm);
    const isLone = alike.length === 1 && leastMm > TRUNK_OUTLINE.alikeRatio * bead.radiusMm;
    if (!alike.length || leastMm < TRUNK_OUTLINE.leastRadiusMm) return { logMm: 0, weight: 0 };
    const weight = alike.length > 1 ? 1 : TRUNK_OUTLINE.weight[isLone ? 'widerView' : 'oneView'];
    return { logMm: meanOver(alike, Math.log), weight };
  });
  const weights = measured.map(({ weight }) => weight);
  const logsMm = smooth(
    measured.map(({ logMm }) => logMm),
    weights,
    TRUNK_OUTLINE.stiffness.radius,
    1,
  );
  const support = runningMean(weights, TRUNK_OUTLINE.reachBeads);
  return logsMm.map((logMm, at) =>
    support[at] > TRUNK_OUTLINE.leastSupport ? Math.exp(logMm) : null,
  );
}

/** Streams move to the middle of the outlines, by the straightest way that keeps to them. */
function recentre(trunk: Strand, thinness: readonly number[], views: readonly Outlines[]): void {
  const isStream = runningMean(thinness, TRUNK_OUTLINE.tangentBeads).map(
    (share) => share < TRUNK_OUTLINE.streamShare,
  );
  if (!isStream.includes(true)) return;
  const weights = isStream.map((isFree) => (isFree ? 1 : 10 * TRUNK_OUTLINE.stiffness.course));
  for (let step = 0; step < TRUNK_OUTLINE.centringSteps; step++) {
    const aims = trunk.map(({ position }, at) => {
      const around = isStream[at] ? views.flatMap((outlines) => outlines.at(position) ?? []) : [];
      return around.reduce((aim, { offset }) => addScaled(aim, offset, 1 / views.length), position);
    });
    const [x, y, z] = [0, 1, 2].map((axis) =>
      smooth(
        aims.map((aim) => aim[axis]),
        weights,
        TRUNK_OUTLINE.stiffness.course,
        2,
      ),
    );
    trunk.forEach((bead, at) => (bead.position = [x[at], y[at], z[at]]));
  }
}
