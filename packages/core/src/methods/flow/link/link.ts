import { distance } from '../../../geometry';
import type { Branch } from '../branch';
import type { ImageFit } from '../fit/image-fit';
import type { Judges } from '../judges';
import type { Bead, Strand } from '../strand';
import type { TracedLines } from '../user-evidence';
import { cheapestForest, type Edge } from '../../../math';
import { adoptOrphans, attach, branchesFrom, type Joint } from './joints';
import { linkFeatures } from './link-features';
import {
  beadOf,
  bridgeOf,
  isAlong,
  offersAmong,
  WIDEST_GAP_MM,
  type Offer,
  type Sense,
} from './offers';

export interface LinkOptions {
  sense: Sense;
  /** The bead that is certain to be a root. */
  inlet: Bead | null;
  trunk: ReadonlySet<Bead>;
  /** In a draft only likely links are made. In the end a doubtful one is better than none. */
  isLast: boolean;
  judges: Judges;
  traced: TracedLines;
}

/** A bead becomes a root rather than take a link less likely than this. */
const LEAST_CHANCE = { draft: 0.25, last: 0.002 };
/** Of two links that are as likely, the one that needs fewer new beads wins. */
const GAP_COST = { each: 0.7, perMm: 0.08 };
/** Neighbouring steps along a strand are judged on the same evidence, which must not count many times. */
const ALONG_SHARE = 0.6;
/** A trunk that saturates the image cannot be timed: it flows away from the inlet, through all that it touches. */
const TRUNK_CHANCE = { along: 0.95, touching: 0.3 };

interface Link extends Edge {
  offer: Offer | null;
  chance: number;
}

/** Joins strands that are shown into the likeliest forest, with new beads across the gaps. */
export function linkStrands(
  strands: readonly Strand[],
  fit: ImageFit,
  options: LinkOptions,
): Branch[] {
  const { sense, inlet, trunk, isLast, judges, traced } = options;
  const beads = strands.flat();
  const leastChance = isLast ? LEAST_CHANCE.last : LEAST_CHANCE.draft;
  const rootCost = GAP_COST.each + GAP_COST.perMm * WIDEST_GAP_MM - Math.log(leastChance);
  const links = beads.map((bead, to): Link => {
    // Far below 0, so that no link can displace the inlet.
    const cost = bead === inlet ? -beads.length : rootCost;
    return { from: -1, to, cost, offer: null, chance: 1 };
  });
  for (const offer of offersAmong(strands, sense, fit)) {
    const [parent, child] = [beadOf(offer.from), beadOf(offer.to)];
    const gapMm = distance(parent.position, child.position);
    const isTrunk =
      inlet && trunk.has(parent) && trunk.has(child) && gapMm < parent.radiusMm + child.radiusMm;
    const judged = traced.linkChance(
      judges.link(linkFeatures(offer, sense, fit), offer),
      parent,
      child,
    );
    const chance = Math.max(
      judged,
      isTrunk ? TRUNK_CHANCE[isAlong(offer) ? 'along' : 'touching'] : leastChance / 100,
    );
    if (chance < leastChance && !isAlong(offer)) continue;
    const cost = isAlong(offer)
      ? -ALONG_SHARE * Math.log(chance)
      : GAP_COST.each + GAP_COST.perMm * gapMm - Math.log(chance);
    links.push({ from: offer.from.id, to: offer.to.id, cost, offer, chance });
  }
  const joints = beads.map((bead): Joint => ({ bead, chance: 1, children: [] }));
  const roots: Joint[] = [];
  for (const { from, to, chance, offer } of cheapestForest(beads.length, links)) {
    if (offer) attach(joints[from], bridgeOf(offer, fit.scales.stepMm), joints[to], chance);
    else roots.push(joints[to]);
  }
  const main = roots.find(({ bead }) => bead === inlet);
  return branchesFrom(isLast && main ? adoptOrphans(main, roots, fit) : roots, inlet, sense < 0);
}
