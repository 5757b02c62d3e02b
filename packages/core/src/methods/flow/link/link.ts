import { distance } from '../../../geometry';
import { linkPoints, VESSEL_TYPE, type Link } from '../../../vessel';
import type { ImageFit } from '../fit/image-fit';
import type { Judges } from '../judges';
import type { Bead, BeadTree, Strand } from '../strand';
import type { TracedLines } from '../user-evidence';
import { adoptOrphans } from './adopt';
import { linkFeatures } from './link-features';
import { beadOf, bridgeOf, isAlong, offersAmong, type Offer, type Sense } from './offers';
import { LINK, WIDEST_GAP_MM } from '../tuning';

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

interface OfferedLink extends Link {
  offer: Offer | null;
}

/** Joins strands that are shown into the likeliest forest, with new beads across the gaps. */
export function linkStrands(
  strands: readonly Strand[],
  fit: ImageFit,
  options: LinkOptions,
): BeadTree {
  const { sense, inlet, trunk, isLast, judges, traced } = options;
  const beads = strands.flat();
  const leastChance = isLast ? LINK.leastChance.last : LINK.leastChance.draft;
  const rootCost = LINK.gapCost.each + LINK.gapCost.perMm * WIDEST_GAP_MM - Math.log(leastChance);
  const links = beads.map((bead, to): OfferedLink => {
    // Far below 0, so that no link can displace the inlet.
    const cost = bead === inlet ? -beads.length : rootCost;
    return { from: -1, to, cost, offer: null, chance: 1 };
  });
  const offers = offersAmong(strands, sense, fit);
  const chances = fit.crew.numbers(offers, (offer) =>
    beadOf(offer.to).isOutlined ? 0 : judges.link(linkFeatures(offer, sense, fit), offer),
  );
  for (const [at, offer] of offers.entries()) {
    const [parent, child] = [beadOf(offer.from), beadOf(offer.to)];
    if (child.isOutlined) {
      // The outlined trunk is the first strand, and runs from the inlet.
      const { from, to } = offer;
      if (to.id === from.id + 1)
        links.push({ from: from.id, to: to.id, cost: 0, offer, chance: 1 });
      continue;
    }
    const gapMm = distance(parent.position, child.position);
    const isTrunk =
      inlet && trunk.has(parent) && trunk.has(child) && gapMm < parent.radiusMm + child.radiusMm;
    const judged = traced.linkChance(chances[at], parent, child);
    const chance = Math.max(
      judged,
      isTrunk ? LINK.trunkChance[isAlong(offer) ? 'along' : 'touching'] : leastChance / 100,
    );
    if (chance < leastChance && !isAlong(offer)) continue;
    const cost = isAlong(offer)
      ? -LINK.alongShare * Math.log(chance)
      : LINK.gapCost.each + LINK.gapCost.perMm * gapMm - Math.log(chance);
    links.push({ from: offer.from.id, to: offer.to.id, cost, offer, chance });
  }
  const forest = linkPoints(beads, links, ({ offer }) =>
    offer ? bridgeOf(offer, fit.scales.stepMm) : [],
  );
  forest.inlet = inlet ? forest.knots[beads.indexOf(inlet)] : undefined;
  if (isLast && forest.inlet) adoptOrphans(forest, forest.inlet, fit);
  const type = sense < 0 ? VESSEL_TYPE.vein : VESSEL_TYPE.unknown;
  const { nodes } = forest.toGraph(({ iodinePerMm }) => iodinePerMm);
  return { nodes: nodes.map((node) => Object.assign(node, { type })) };
}
