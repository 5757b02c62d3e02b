import { addScaled, distance, dot, heading, PointIndex } from '../../../geometry';
import { wayUp } from '../../../vessel';
import type { ImageFit } from '../fit/image-fit';
import {
  beadAt,
  beadBetween,
  respace,
  UNJUDGED,
  type Bead,
  type Knot,
  type Strand,
} from '../strand';
import { WAYS } from '../tuning';

/** One answer to where a vessel comes from: its parent, and the beads from there to the vessel. */
export interface Way {
  parent: Knot;
  beads: Strand;
}

/** Ways from the sources that are near a vessel's first bead and fill in time, each unlike the others and the present one. */
export function rivalWays(
  vessel: Strand,
  present: Way,
  sources: readonly { knot: Knot; isTip: boolean }[],
  fit: ImageFit,
): Way[] {
  const [first] = vessel;
  const back = heading(beadAt(vessel, WAYS.tangentBeads).position, first.position);
  const offers = sources
    .filter(({ knot }) => distance(knot.position, first.position) < WAYS.longestMm)
    .map(({ knot, isTip }) => {
      const gapMm = distance(knot.position, first.position);
      const lateMm = (first.arrivalS - knot.arrivalS) / fit.slownessSPerMm - gapMm;
      const aside = 1 - dot(back, heading(first.position, knot.position));
      const { perMm, late, ghost, tip } = WAYS.cost;
      const cost =
        gapMm * (perMm + aside) +
        late * Math.abs(lateMm) +
        ghost * (1 - knot.chance) -
        (isTip ? tip : 0);
      return { knot, gapMm, cost };
    })
    .filter(({ cost }) => cost < WAYS.mostCost)
    .sort((a, b) => a.cost - b.cost);
  const taken = [indexOf(present)];
  const rivals: Way[] = [];
  for (const { knot, gapMm } of offers) {
    const bend = { ...first, position: addScaled(first.position, back, gapMm / 4) };
    const beads = respace([{ ...first, position: knot.position }, bend, first], fit.scales.stepMm);
    const way = { parent: knot, beads: beads.slice(1, -1) };
    if (!taken.every((other) => differs(way, other))) continue;
    if (rivals.push(way) === WAYS.rivals) break;
    taken.push(indexOf(way));
  }
  return rivals;
}

/** A copy of a way that is fitted to the runs, and left shown. Its first guess is the same for all ways. */
export function fitWay({ parent, beads }: Way, vessel: Strand, fit: ImageFit): Way {
  const [first] = vessel;
  const course = respace([parent, ...beads, first], fit.scales.stepMm).slice(1, -1);
  // A way must make up the whole time between its ends, which a short cut cannot.
  const fitted = course.map(({ position }, at) => ({
    position,
    radiusMm: first.radiusMm,
    iodinePerMm: first.iodinePerMm,
    arrivalS: beadBetween(parent, first, (at + 1) / (course.length + 1)).arrivalS,
    chance: UNJUDGED,
  }));
  for (const bead of fitted) fit.add(bead);
  if (fitted.length > 1) fit.refine([fitted], WAYS.sweeps);
  return { parent, beads: fitted };
}

/** With so many of the beads that lead to it. */
export const courseOf = ({ parent, beads }: Way, upstream: number): Bead[] => [
  ...wayUp(parent).slice(0, upstream).reverse(),
  ...beads,
];

const indexOf = (way: Way): PointIndex => PointIndex.of(courseOf(way, Infinity), 2);

function differs(way: Way, other: PointIndex): boolean {
  const { upstreamBeads, byMm, inBeads } = WAYS.differing;
  const apart = courseOf(way, upstreamBeads).filter(
    ({ position, radiusMm }) => !other.near(position, byMm + radiusMm).length,
  );
  return apart.length >= inBeads;
}
