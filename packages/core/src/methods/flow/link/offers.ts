import { addScaled, distance, dot, heading, PointIndex, scale, type Vec3 } from '../../../geometry';
import type { ImageFit } from '../fit/image-fit';
import type { Outline } from '../../outline';
import { beadAt, beadBetween, delayAt, respace, UNJUDGED, type Bead, type Strand } from '../strand';
import { OFFERS, WIDEST_GAP_MM } from '../tuning';

/** A bead, with the way in which its strand is followed from the root. */
export interface Place {
  strand: Strand;
  index: number;
  way: 1 | -1;
  /** Counts through the beads of all strands. */
  id: number;
  /** In each view: the vessel that was detected there, and what the model leaves unexplained. */
  outlines: readonly (Outline | null)[];
  left: number;
}

/** That `from` may be the parent of `to`. */
export interface Offer {
  from: Place;
  to: Place;
}

/** 1 where a tree is rooted upstream, as arteries are; -1 for veins, rooted at their outlet. */
export type Sense = 1 | -1;
const REACH_MM = { ends: WIDEST_GAP_MM, branch: 9, join: 3 };

export const beadOf = ({ strand, index }: Place): Bead => strand[index];
export const isAlong = ({ from, to }: Offer): boolean =>
  from.strand === to.strand && to.index - from.index === from.way;
export const beadsBehind = ({ strand, index, way }: Place): number =>
  way > 0 ? index : strand.length - 1 - index;
export const beadsAhead = (place: Place): number => place.strand.length - 1 - beadsBehind(place);

/** The directions in which an offer leaves its parent and enters its child. */
export function tangentsOf({ from, to }: Offer): [Vec3, Vec3] {
  const along = ({ strand, index, way }: Place, back: number, on: number): Vec3 =>
    heading(beadAt(strand, index - way * back).position, beadAt(strand, index + way * on).position);
  return [along(from, OFFERS.tangentBeads, 1), along(to, 1, OFFERS.tangentBeads)];
}

/** Each step along a strand, both ways, and each gap that a vessel might cross. */
export function offersAmong(strands: readonly Strand[], sense: Sense, fit: ImageFit): Offer[] {
  let id = 0;
  const places = strands.flatMap((strand) =>
    strand.map((bead, index): Place => {
      const way = sense * delayAt(strand, index, OFFERS.paceBeads) < 0 ? -1 : 1;
      const outlines = fit.outlines.map((inView) => inView.at(bead.position));
      const left = Math.max(0, ...fit.supports(bead).map((support) => support.left));
      return { strand, index, way, id: id++, outlines, left };
    }),
  );
  const index = PointIndex.of(places.map(beadOf), REACH_MM.branch / 2);
  const offers: Offer[] = [];
  const offer = (from: Place, to: Place, reachMm: number): void => {
    if (isPlausible({ from, to }, reachMm, sense * fit.slownessSPerMm)) offers.push({ from, to });
  };
  for (const place of places) {
    for (const way of [1, -1] as const) {
      const from = { ...place, way };
      if (beadsAhead(from)) offers.push({ from, to: { ...places[place.id + way], way } });
    }
    if (!isEnd(place)) continue;
    const [start, end] = [inward(place, 1), inward(place, -1)];
    for (const near of index.near(beadOf(place).position, REACH_MM.ends)) {
      const other = places[near];
      if (other.strand === place.strand) continue;
      if (isEnd(other)) offer(inward(other, -1), start, REACH_MM.ends);
      else if (other.index % 2) {
        offer(other, start, REACH_MM.branch);
        offer(end, other, REACH_MM.join);
      }
    }
  }
  return offers;
}

const isEnd = ({ strand, index }: Place): boolean => index === 0 || index === strand.length - 1;

/** An end, facing into its strand (1) or out of it (-1). */
const inward = (place: Place, facing: 1 | -1): Place => ({
  ...place,
  way: (place.index === 0) === facing > 0 ? 1 : -1,
});

function isPlausible(offer: Offer, reachMm: number, secondsPerMm: number): boolean {
  const [from, to] = [beadOf(offer.from), beadOf(offer.to)];
  const gapMm = distance(from.position, to.position);
  const travelMm = (to.arrivalS - from.arrivalS) / secondsPerMm;
  if (gapMm < from.radiusMm + to.radiusMm) return true;
  if (gapMm > reachMm || travelMm < -OFFERS.timeSlackMm) return false;
  if (travelMm > OFFERS.mostDetour * gapMm + OFFERS.timeSlackMm) return false;
  if (gapMm < OFFERS.turningRoomMm) return true;
  const across = heading(from.position, to.position);
  const [leaving, entering] = tangentsOf(offer);
  return dot(leaving, across) + dot(entering, across) > -0.2;
}

/** The beads that an offer puts between its two, on a cubic Hermite curve. */
export function bridgeOf(offer: Offer, stepMm: number): Strand {
  const [from, to] = [beadOf(offer.from), beadOf(offer.to)];
  const gapMm = distance(from.position, to.position);
  const steps = Math.round(gapMm / stepMm);
  if (steps < 2 || isAlong(offer)) return [];
  const across = heading(from.position, to.position);
  const [leaving, entering] = tangentsOf(offer);
  // A side branch leaves at an angle of its own, and a tangent that points away is not trusted.
  const bend = (tangent: Vec3, share: number): Vec3 =>
    scale(addScaled(tangent, across, -1), gapMm * share * Math.min(1, 1 + dot(tangent, across)));
  const [early, late] = [bend(leaving, beadsAhead(offer.from) ? 0.3 : 1), bend(entering, 1)];
  const { iodinePerMm, radiusMm } = beadAt(
    offer.to.strand,
    offer.to.index + offer.to.way * OFFERS.tangentBeads,
  );
  const curve: Bead[] = [];
  for (let step = 0; step <= steps; step++) {
    const share = step / steps;
    const { position, arrivalS } = beadBetween(from, to, share);
    const bent = addScaled(position, early, share * (1 - share) ** 2);
    curve.push({
      position: addScaled(bent, late, share ** 2 * (share - 1)),
      arrivalS,
      iodinePerMm,
      radiusMm,
      chance: UNJUDGED,
    });
  }
  return respace(curve, stepMm).slice(1, -1);
}
