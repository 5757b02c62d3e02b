import type { Lesion } from '../../tree';
import { strandsOf, sumsBeyond, type Branch } from './branch';
import { holds } from './lesions';

/** A nidus that lies across other arteries feeds about half of the tree; the trunk's fork nearly all. */
const MOST_FED_SHARE = 0.8;

/** In a saturated image the carotid's end, with its forks and perforators, smears into what looks like a tangle. */
export function isTrunkFork(region: Lesion, branches: readonly Branch[]): boolean {
  if (region.filledShare === 1) return false;
  const beyond = sumsBeyond(branches, () => 1);
  const fed = branches.flatMap((branch) =>
    branch.strand.flatMap(({ position }, index) =>
      holds(region, position) ? (beyond.get(branch)?.[index] ?? 0) : [],
    ),
  );
  return Math.max(0, ...fed) > MOST_FED_SHARE * strandsOf(branches).flat().length;
}
