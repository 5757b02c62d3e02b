import { clamp } from '../../image';
import { meanOver } from '../../math';
import { VESSEL_TYPE, type VesselNode } from '../../vessel';
import { strandsOf, sumsBeyond, type Branch } from './branch';
import { halfPeakClock } from './fit/half-peak';
import type { ImageFit } from './fit/image-fit';
import { hiddenIn } from './silhouettes';
import { beadAt, type Bead } from './strand';
import type { TracedLines } from './user-evidence';

/** A bead is worth drawing if it is more likely than this. */
const BREAK_EVEN = 0.45;
/** Where the views disagree all beads are doubtful, and the better ones are still drawn. */
const SHARE_OF_MEAN = 0.8;
/** What a side branch, and a tree apart from the inlet's, must be worth, in certain beads. */
const LEAST_WORTH = { branch: 2, tree: 15 };
/** Just under nothing: streaks in a trunk go, and the trunk itself costs little. */
const HIDDEN_WORTH = -0.01;
/** A way through a lesion costs so much, however it winds, so that a vein beyond it stays. */
const LESION_COST = { leaving: 3, eachBead: 0.01 };
/** Below the first radius, in blurs, only its iodine tells a vessel's size. From the second, its width does. */
const RESOLVED = { from: 1.5, to: 5 };

/** The branches that are worth drawing, as the nodes of a tree whose first root is the arteries' inlet. */
export function assembleNodes(
  branches: readonly Branch[],
  fit: ImageFit,
  traced: TracedLines,
  inLesions: ReadonlySet<Bead>,
): VesselNode[] {
  const breakEven = Math.min(
    BREAK_EVEN,
    SHARE_OF_MEAN * meanOver(strandsOf(branches).flat(), ({ chance }) => chance),
  );
  const isHidden = hiddenIn(fit.planes);
  // A doubtful or hidden stretch stays if it leads to enough that is likely.
  const worths = sumsBeyond(
    branches,
    ({ strand }, index) =>
      inLesions.has(strand[index])
        ? -LESION_COST[inLesions.has(beadAt(strand, index + 1)) ? 'eachBead' : 'leaving']
        : Math.min(
            traced.claimOf(strand[index]) - breakEven,
            isHidden(strand[index]) ? HIDDEN_WORTH : 1,
          ),
    (worth) => Math.max(0, worth),
  );
  const worthOf = (branch: Branch): number => worths.get(branch)?.[0] ?? 0;
  const rank = (branch: Branch): number =>
    branch.parent ? 3 : branch.isVein ? 2 : branch.isInlet ? 0 : 1;
  const ordered = branches.toSorted(
    (a, b) => rank(a) - rank(b) || (a.parent ? 0 : worthOf(b) - worthOf(a)),
  );
  const arrivalOf = halfPeakClock(fit);
  const nodes: VesselNode[] = [];
  const nodeOf = new Map<Bead, number>();
  for (const branch of ordered) {
    const { strand, isVein, isInlet } = branch;
    let parent = branch.parent ? nodeOf.get(branch.parent.branch.strand[branch.parent.index]) : -1;
    const least = (1 - BREAK_EVEN) * (branch.parent ? LEAST_WORTH.branch : LEAST_WORTH.tree);
    if (parent === undefined || (worthOf(branch) < least && !isInlet)) continue;
    for (const [index, bead] of strand.entries()) {
      if ((worths.get(branch)?.[index] ?? 0) <= 0) break;
      nodes.push({
        position: bead.position,
        radiusMm: radiusOf(bead, fit),
        parent,
        type: isVein ? VESSEL_TYPE.vein : VESSEL_TYPE.unknown,
        arrivalS: arrivalOf(bead.arrivalS),
        confidence: bead.chance,
        linkChance: branch.parent || index || isInlet || isVein ? branch.linkChances[index] : 0,
      });
      nodeOf.set(bead, (parent = nodes.length - 1));
    }
  }
  return nodes;
}

function radiusOf(bead: Bead, fit: ImageFit): number {
  const byIodineMm = fit.calibre.radiusOf(bead);
  const resolved = (byIodineMm / fit.scales.blurMm - RESOLVED.from) / (RESOLVED.to - RESOLVED.from);
  return byIodineMm + clamp(resolved, 0, 1) * (bead.radiusMm - byIodineMm);
}
