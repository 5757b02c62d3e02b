import { distance, PointIndex, type Ball, type Vec3 } from '../../geometry';
import { median } from '../../math';
import { outwardShare, type Lesion } from '../../vessel';
import type { IodineField } from './iodine/field';
import { ballMm3, centreOf, ellipsoidOf, lumenOf, lumpsOf, startsAmong, type Lump } from './lumps';
import type { Bead, Strand } from './strand';
import { findTangles } from './tangles';

/** The balls that are tried. A sac under about 6 mm cannot be told from a bend or a fork. */
const RADII_MM = [3.5, 4.5, 6, 8, 10.5, 14, 18];
/** A ball is compared with the shell that reaches this many times as far. */
const SHELL = 1.5;
/** A vessel that only passes through leaves at least half as much in the shell as in the ball. */
const MOST_IN_SHELL = 0.42;
/** A lesion is this much lumen. Normal branches fill under 5 % of the space between them. */
const LEAST_FILLED = 0.1;
/** And it holds at least the lumen of a sac of 5.5 mm. */
const LEAST_LUMEN_MM3 = 85;
/** Its thinnest extent against its longest, which leaves out trunks and the flat loop of the siphon. */
const LEAST_ROUNDNESS = 0.58;
/** A sac fills slowly and so looks thinner than blood. From this share on it is drawn full. */
const SAC_FILLED = 0.45;
/** A mass at the tip of a vessel that is this share of its width is only that vessel's end. */
const BLUNT_END_SHARE = 0.72;
const CENTRING_STEPS = 3;

/** What the field alone suggests, the likeliest first. Each mass has the ball in which it was found. */
export interface Suspects {
  tangles: Lesion[];
  masses: (Ball & { lesion: Lesion })[];
}

export function findSuspects(field: IodineField, concentration: number): Suspects {
  const lumps = lumpsOf(field, concentration);
  return { tangles: findTangles(lumps), masses: findMasses(lumps) };
}

/** Round masses of iodine that do not go on as a vessel does: sacs and tangles. Largest first. */
export function lesionsAmong(
  suspects: Suspects,
  inlet: Bead | null,
  strands: readonly Strand[] = [],
): Lesion[] {
  const masses = suspects.masses
    .filter((mass) => !(inlet && isInlet(mass, inlet)) && !isBluntEnd(mass.lesion, strands))
    .map(({ lesion }) => lesion);
  const lesions: Lesion[] = [];
  // Where its channels gather, a tangle has knots that would pass for sacs.
  for (const lesion of [...suspects.tangles, ...masses]) {
    const isNew = lesions.every(
      (other) => !holds(other, lesion.centre) && !holds(lesion, other.centre),
    );
    if (isNew) lesions.push(lesion);
  }
  return lesions.sort((a, b) => b.halfLengthsMm[2] - a.halfLengthsMm[2]);
}

export const holds = (lesion: Lesion, point: Vec3): boolean => outwardShare(lesion, point) <= 1;

/** Balls that hold much more lumen than the shell round them, the likeliest first. */
function findMasses(lumps: readonly Lump[]): Suspects['masses'] {
  const index = PointIndex.of(lumps, 4);
  const within = (centre: Vec3, radiusMm: number): Lump[] =>
    index.near(centre, radiusMm).map((at) => lumps[at]);
  const found = RADII_MM.flatMap((radiusMm) =>
    startsAmong(lumps, radiusMm).flatMap((start) => {
      const leastMm3 = Math.max(LEAST_LUMEN_MM3, LEAST_FILLED * ballMm3(radiusMm));
      let inside = within(start, radiusMm);
      if (lumenOf(inside) < leastMm3 / 2) return [];
      for (let step = 0; step < CENTRING_STEPS; step++) inside = within(centreOf(inside), radiusMm);
      const [centre, lumenMm3] = [centreOf(inside), lumenOf(inside)];
      const inShell = lumenOf(within(centre, SHELL * radiusMm)) / lumenMm3 - 1;
      if (lumenMm3 < leastMm3 || inShell > MOST_IN_SHELL) return [];
      const lesion = withoutVessels(inside);
      const [thinnest, , longest] = lesion.halfLengthsMm;
      return thinnest > LEAST_ROUNDNESS * longest
        ? [{ centre, radiusMm, lesion, worth: lesion.filledShare * (1 - inShell) }]
        : [];
    }),
  );
  return found.sort((a, b) => b.worth - a.worth);
}

/** The cut end of the trunk has nothing beyond it either. */
function isInlet({ centre, radiusMm }: Ball, { position }: Bead): boolean {
  return centre[2] < position[2] || distance(position, centre) < 2 * radiusMm;
}

function isBluntEnd(mass: Lesion, strands: readonly Strand[]): boolean {
  const [thinnestMm, , longestMm] = mass.halfLengthsMm;
  return strands.some((strand) => {
    const awayMm = strand.map(({ position }) => distance(position, mass.centre));
    if (Math.min(awayMm[0], awayMm[strand.length - 1]) > SHELL * longestMm) return false;
    const stem = strand.filter((_, at) => awayMm[at] > longestMm && awayMm[at] < 3 * longestMm);
    return median(stem.map(({ radiusMm }) => radiusMm)) > BLUNT_END_SHARE * thinnestMm;
  });
}

/** Fitted again and again to what it holds, an ellipsoid lets go of the vessels that touch it. */
function withoutVessels(lumps: readonly Lump[]): Lesion {
  const refitted = (lesion: Lesion): Lesion =>
    ellipsoidOf(lumps.filter(({ position }) => holds(lesion, position)));
  const lesion = refitted(refitted(refitted(ellipsoidOf(lumps))));
  return lesion.filledShare > SAC_FILLED ? { ...lesion, filledShare: 1 } : lesion;
}
