import { bestOf, median } from '../../math';
import { sumsOverSubtrees, wayToRoot, type Lesion, type VesselGraph } from '../../vessel';
import { holds } from './lesions';

/** A nidus that lies across other arteries feeds up to three quarters of the tree; the trunk's fork more. */
const MOST_FED_SHARE = 0.8;
/** Or it feeds less, as branches leave just before it, but is a thin smear that the trunk enters at its full width. */
const SMEAR = { fedShare: 0.5, mostFilled: 0.22, widthShare: 0.85 };
/** A width is the median over so many beads. */
const BEADS = { atInlet: 45, atEntry: 15 };

/** In a saturated image the carotid's end, with its forks and perforators, smears into what looks like a tangle. */
export function isTrunkFork(region: Lesion, tree: VesselGraph): boolean {
  if (region.filledShare === 1) return false;
  const { nodes } = tree;
  const fed = sumsOverSubtrees(
    tree,
    nodes.map(() => 1),
  );
  const inside = [...nodes.keys()].filter((at) => holds(region, nodes[at].position));
  if (!inside.length) return false;
  const entry = bestOf(inside, (at) => fed[at]);
  const fedShare = fed[entry] / nodes.length;
  const radiiMm = wayToRoot(tree, entry)
    .map((at) => nodes[at].radiusMm)
    .reverse();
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
