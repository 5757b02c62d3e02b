import { distance, PointIndex, type Ball, type Vec3 } from '../../geometry';
import { median } from '../../math';
import { outwardShare, type Lesion } from '../../vessel';
import type { IodineField } from './iodine/field';
import { ballMm3, centreOf, ellipsoidOf, lumenOf, lumpsOf, startsAmong, type Lump } from './lumps';
import type { Bead, Strand } from './strand';
import { findTangles } from './tangles';
import { LESIONS } from './tuning';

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
  const found = LESIONS.radiiMm.flatMap((radiusMm) =>
    startsAmong(lumps, radiusMm).flatMap((start) => {
      const leastMm3 = Math.max(LESIONS.leastLumenMm3, LESIONS.leastFilled * ballMm3(radiusMm));
      let inside = within(start, radiusMm);
      if (lumenOf(inside) < leastMm3 / 2) return [];
      for (let step = 0; step < LESIONS.centringSteps; step++)
        inside = within(centreOf(inside), radiusMm);
      const [centre, lumenMm3] = [centreOf(inside), lumenOf(inside)];
      const inShell = lumenOf(within(centre, LESIONS.shell * radiusMm)) / lumenMm3 - 1;
      if (lumenMm3 < leastMm3 || inShell > LESIONS.mostInShell) return [];
      const lesion = withoutVessels(inside);
      const [thinnest, , longest] = lesion.halfLengthsMm;
      return thinnest > LESIONS.leastRoundness * longest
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
    if (Math.min(awayMm[0], awayMm[strand.length - 1]) > LESIONS.shell * longestMm) return false;
    const stem = strand.filter((_, at) => awayMm[at] > longestMm && awayMm[at] < 3 * longestMm);
    return median(stem.map(({ radiusMm }) => radiusMm)) > LESIONS.bluntEndShare * thinnestMm;
  });
}

/** Fitted again and again to what it holds, an ellipsoid lets go of the vessels that touch it. */
function withoutVessels(lumps: readonly Lump[]): Lesion {
  const refitted = (lesion: Lesion): Lesion =>
    ellipsoidOf(lumps.filter(({ position }) => holds(lesion, position)));
  const lesion = refitted(refitted(refitted(ellipsoidOf(lumps))));
  return lesion.filledShare > LESIONS.sacFilled ? { ...lesion, filledShare: 1 } : lesion;
}
