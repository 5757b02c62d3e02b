import { median, runsOf, sumOf } from '../../math';
import type { Bead, Strand } from './strand';
import { trunkBeads } from './trunks';

/** Blood takes longer than this from the arteries through the tissue to the veins. */
const LEAST_PASSAGE_S = 1.5;
/** The share of the arrival times' variance that lies between two true phases; one mound gives 0.75 at most. */
const LEAST_SEPARATION = 0.78;
/** A few very early strands, such as a catheter's, are no phase: all the rest would be veins. */
const LEAST_ARTERIAL_SHARE = 0.1;
/** A trunk fills almost at once, so height counts too, as if blood rose at this speed. */
const RISING_MM_PER_S = 150;
/** A trunk that seems later than this saturates the image, and only its height counts. */
const TRUNK_FILLING_S = 0.25;

const arrivalOf = (strand: Strand): number => median(strand.map(({ arrivalS }) => arrivalS));

/** Splits the strands at the time that best parts two phases (Otsu), if there are two. */
export function arteriesAndVeins(strands: readonly Strand[]): [Strand[], Strand[]] {
  const timesS = Float64Array.from(strands.flat(), ({ arrivalS }) => arrivalS).sort();
  const meanS = sumOf(timesS) / timesS.length;
  const variance = timesS.reduce((sum, timeS) => sum + (timeS - meanS) ** 2, 0) / timesS.length;
  let best = { between: LEAST_SEPARATION * variance, fromS: Infinity };
  for (let count = 1, sum = 0; count < timesS.length; count++) {
    sum += timesS[count - 1] - meanS;
    const share = count / timesS.length;
    const apartS = -sum / count / (1 - share);
    const between = share * (1 - share) * apartS ** 2;
    if (between > best.between && apartS > LEAST_PASSAGE_S && share > LEAST_ARTERIAL_SHARE)
      best = { between, fromS: timesS[count] };
  }
  const isVein = strands.map((strand) => arrivalOf(strand) >= best.fromS);
  return [strands.filter((_, at) => !isVein[at]), strands.filter((_, at) => isVein[at])];
}

/** Where the blood enters: the earliest and lowest bead of a trunk. */
export function findInlet(arteries: readonly Strand[]): Bead | null {
  const trunk = trunkBeads(arteries);
  const latestS = Math.min(...trunk.map(({ arrivalS }) => arrivalS)) + TRUNK_FILLING_S;
  const lateness = ({ arrivalS, position }: Bead): number =>
    Math.min(arrivalS, latestS) + position[2] / RISING_MM_PER_S;
  return trunk.length ? trunk.reduce((a, b) => (lateness(b) < lateness(a) ? b : a)) : null;
}

/** What fills before the inlet and lies below it is narrower than a trunk: it is the catheter. */
export function withoutCatheter(arteries: readonly Strand[], inlet: Bead | null): Strand[] {
  const isVessel = ({ arrivalS, position }: Bead): boolean =>
    !inlet || arrivalS > inlet.arrivalS || position[2] >= inlet.position[2];
  return arteries.flatMap((strand) => runsOf(strand, isVessel));
}
