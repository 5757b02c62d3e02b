import { bestOf, median } from '../../math';
import type { Lesion } from '../../vessel';
import { strandsOf, sumsBeyond, type Branch } from './branch';
import { holds } from './lesions';
import type { Bead } from './strand';

/** A nidus that lies across other arteries feeds up to three quarters of the tree; the trunk's fork more. */
const MOST_FED_SHARE = 0.8;
/** Or it feeds less, as branches leave just before it, but is a thin smear that the trunk enters at its full width. */
const SMEAR = { fedShare: 0.5, mostFilled: 0.22, widthShare: 0.85 };
/** A width is the median over so many beads. */
const BEADS = { atInlet: 45, atEntry: 15 };

/** In a saturated image the carotid's end, with its forks and perforators, smears into what looks like a tangle. */
export function isTrunkFork(region: Lesion, branches: readonly Branch[]): boolean {
  if (region.filledShare === 1) return false;
  const beyond = sumsBeyond(branches, () => 1);
  const inside = branches.flatMap((branch) =>
    branch.strand.flatMap(({ position }, index) =>
      holds(region, position) ? { branch, index, fed: beyond.get(branch)?.[index] ?? 0 } : [],
    ),
  );
  if (!inside.length) return false;
  const entry = bestOf(inside, ({ fed }) => fed);
  const fedShare = entry.fed / strandsOf(branches).flat().length;
  const radiiMm = wayTo(entry).map(({ radiusMm }) => radiusMm);
  const [atInletMm, atEntryMm] = [
    radiiMm.slice(0, BEADS.atInlet),
    radiiMm.slice(-BEADS.atEntry),
  ].map(median);
  return (
    fedShare > MOST_FED_SHARE ||
    (fedShare > SMEAR.fedShare &&
      region.filledShare < SMEAR.mostFilled &&
      atEntryMm >= SMEAR.widthShare * atInletMm)
  );
}

function wayTo({ branch, index }: { branch: Branch; index: number }): Bead[] {
  return [...(branch.parent ? wayTo(branch.parent) : []), ...branch.strand.slice(0, index + 1)];
}
