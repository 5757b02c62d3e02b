import { VESSEL_TYPE, type VesselNode } from '../../tree';
import { sumsBeyond, type Branch } from './branch';
import { halfPeakClock } from './fit/half-peak';
import type { ImageFit } from './fit/image-fit';
import type { Bead } from './strand';
import type { TracedLines } from './user-evidence';
import { T } from './tune';

/** A bead is worth drawing if it is more likely than this. */
const BREAK_EVEN = T('draw', 0.45);
/** What a side branch, and a tree apart from the inlet's, must be worth, in certain beads. */
const LEAST_WORTH = { branch: T('twig', 2), tree: T('orphan', 6) };
/** The share of the fitted width in a radius, the rest being the iodine's. */
const WIDTH_SHARE = T('width', 0.5);

/** The branches that are worth drawing, as the nodes of a tree whose first root is the arteries' inlet. */
export function assembleNodes(
  branches: readonly Branch[],
  fit: ImageFit,
  traced: TracedLines,
): VesselNode[] {
  // A doubtful stretch stays if it leads to enough that is likely.
  const worths = sumsBeyond(
    branches,
    ({ strand }, index) => traced.claimOf(strand[index]) - BREAK_EVEN,
    (worth) => Math.max(0, worth),
  );
  const worthOf = (branch: Branch): number => worths.get(branch)?.[0] ?? 0;
  const rank = (branch: Branch): number => (branch.parent ? 3 : branch.isVein ? 2 : branch.isInlet ? 0 : 1);
  const ordered = branches.toSorted((a, b) => rank(a) - rank(b) || (a.parent ? 0 : worthOf(b) - worthOf(a)));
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
        radiusMm: WIDTH_SHARE * bead.radiusMm + (1 - WIDTH_SHARE) * fit.radiusByIodine(bead),
        parent,
        type: isVein ? VESSEL_TYPE.vein : VESSEL_TYPE.unknown,
        arrivalS: arrivalOf(bead.arrivalS),
        confidence: bead.chance,
      });
      nodeOf.set(bead, (parent = nodes.length - 1));
    }
  }
  return nodes;
}
