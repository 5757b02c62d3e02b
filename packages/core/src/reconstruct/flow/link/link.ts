import type { ImageFit } from '../fit/image-fit';
import type { Branch } from '../branch';
import type { Judges } from '../judges';
import type { Bead, Strand } from '../strand';
import { cheapestForest, type Edge } from './arborescence';
import { linkFeatures } from './link-features';
import type { TracedLines } from '../user-evidence';
import { T } from '../tune';
import { distance } from '../../../geometry';
import { beadOf, bridgeOf, isAlong, offersAmong, WIDEST_GAP_MM, type Offer, type Sense } from './offers';

export interface LinkOptions {
  sense: Sense;
  /** The bead that is certain to be a root. */
  inlet: Bead | null;
  /** Any other bead becomes a root rather than take a link less likely than this. */
  leastChance: number;
  judges: Judges;
  traced: TracedLines;
}

/** Of two links that are as likely, the one that needs fewer new beads wins. */
const GAP_COST = { each: T('gapEach', 0.7), perMm: T('gapMm', 0.08) };
/** Neighbouring steps along a strand are judged on the same evidence, which must not count many times. */
const ALONG_SHARE = T('alongShare', 0.6);

interface Link extends Edge {
  offer: Offer | null;
  chance: number;
}

interface Joint {
  bead: Bead;
  chance: number;
  children: Joint[];
  /** The iodine of this bead and of all that it feeds. */
  fed: number;
}

/** Joins strands that are shown into the likeliest forest, with new beads across the gaps. */
export function linkStrands(strands: readonly Strand[], fit: ImageFit, options: LinkOptions): Branch[] {
  const { sense, inlet, leastChance, judges, traced } = options;
  const beads = strands.flat();
  const rootCost = GAP_COST.each + GAP_COST.perMm * WIDEST_GAP_MM - Math.log(leastChance);
  const links = beads.map((bead, to): Link => {
    // Below 0, so that no link can displace the inlet.
    const cost = bead === inlet ? -beads.length : rootCost;
    return { from: -1, to, cost, offer: null, chance: 1 };
  });
  for (const offer of offersAmong(strands, sense, fit)) {
    const judged = judges.link(linkFeatures(offer, sense, fit), offer);
    const chance = Math.max(traced.linkChance(judged, beadOf(offer.from), beadOf(offer.to)), leastChance / 100);
    if (chance < leastChance && !isAlong(offer)) continue;
    links.push({ from: offer.from.id, to: offer.to.id, cost: costOf(offer, chance), offer, chance });
  }
  const joints = beads.map((bead): Joint => ({ bead, chance: 1, children: [], fed: 0 }));
  const roots: Joint[] = [];
  for (const { from, to, chance, offer } of cheapestForest(beads.length, links)) {
    if (!offer) {
      roots.push(joints[to]);
      continue;
    }
    joints[to].chance = chance;
    const first = bridgeOf(offer, fit.scales.stepMm).reduceRight(
      (child, bead): Joint => ({ bead, chance, children: [child], fed: 0 }),
      joints[to],
    );
    joints[from].children.push(first);
  }
  return branchesFrom(roots, options);
}

function costOf(offer: Offer, chance: number): number {
  if (isAlong(offer)) return -ALONG_SHARE * Math.log(chance);
  const gapMm = distance(beadOf(offer.from).position, beadOf(offer.to).position);
  return GAP_COST.each + GAP_COST.perMm * gapMm - Math.log(chance);
}

/** At each fork, a branch goes on into the child that feeds most. Parents come first. */
function branchesFrom(roots: readonly Joint[], { sense, inlet }: LinkOptions): Branch[] {
  const order = [...roots];
  for (const joint of order) order.push(...joint.children);
  for (const joint of order.reverse()) {
    joint.children.sort((a, b) => b.fed - a.fed);
    joint.fed = joint.children.reduce((sum, { fed }) => sum + fed, joint.bead.iodinePerMm);
  }
  const starts = roots.map((joint): { joint: Joint; parent: Branch['parent'] } => ({ joint, parent: null }));
  const branches: Branch[] = [];
  for (const { joint: first, parent } of starts) {
    const joints = [first];
    for (const { children } of joints) joints.push(...children.slice(0, 1));
    const branch: Branch = {
      strand: joints.map(({ bead }) => bead),
      linkChances: joints.map(({ chance }) => chance),
      parent,
      isVein: sense < 0,
      isInlet: first.bead === inlet,
    };
    branches.push(branch);
    joints.forEach(({ children }, index) => {
      for (const joint of children.slice(1)) starts.push({ joint, parent: { branch, index } });
    });
  }
  return branches;
}
