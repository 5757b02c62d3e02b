import { median, runsOf, sumOf } from '../../math';
import type { Bead, Strand } from './strand';
import { trunkBeads } from './trunks';
import { PHASES } from './tuning';

const arrivalOf = (strand: Strand): number => median(strand.map(({ arrivalS }) => arrivalS));

/** Splits the strands at the time that best parts two phases (Otsu), if there are two. */
export function arteriesAndVeins(strands: readonly Strand[]): [Strand[], Strand[]] {
  const timesS = Float64Array.from(strands.flat(), ({ arrivalS }) => arrivalS).sort();
  const meanS = sumOf(timesS) / timesS.length;
  const variance = timesS.reduce((sum, timeS) => sum + (timeS - meanS) ** 2, 0) / timesS.length;
  let best = { between: PHASES.leastSeparation * variance, fromS: Infinity };
  for (let count = 1, sum = 0; count < timesS.length; count++) {
    sum += timesS[count - 1] - meanS;
    const share = count / timesS.length;
    const apartS = -sum / count / (1 - share);
    const between = share * (1 - share) * apartS ** 2;
    if (
      between > best.between &&
      apartS > PHASES.leastPassageS &&
      share > PHASES.leastArterialShare
    )
      best = { between, fromS: timesS[count] };
  }
  const isVein = strands.map((strand) => !strand[0].isOutlined && arrivalOf(strand) >= best.fromS);
  return [strands.filter((_, at) => !isVein[at]), strands.filter((_, at) => isVein[at])];
}

/** Where the blood enters: the earliest and lowest bead of a trunk. The fit smears a trunk into its catheter, which `isAsWide` tells from it. */
export function findInlet(
  arteries: readonly Strand[],
  isAsWide: (bead: Bead) => boolean = () => true,
): Bead | null {
  if (arteries[0]?.[0].isOutlined) return arteries[0][0];
  const trunk = trunkBeads(arteries).filter(isAsWide);
  const latestS = Math.min(...trunk.map(({ arrivalS }) => arrivalS)) + PHASES.trunkFillingS;
  const lateness = ({ arrivalS, position }: Bead): number =>
    Math.min(arrivalS, latestS) + position[2] / PHASES.risingMmPerS;
  return trunk.length ? trunk.reduce((a, b) => (lateness(b) < lateness(a) ? b : a)) : null;
}

/** What fills before the inlet and lies below it is narrower than a trunk: it is the catheter. */
export function withoutCatheter(arteries: readonly Strand[], inlet: Bead | null): Strand[] {
  const isVessel = ({ arrivalS, position, isOutlined }: Bead): boolean =>
    !inlet || isOutlined === true || arrivalS > inlet.arrivalS || position[2] >= inlet.position[2];
  return arteries.flatMap((strand) => runsOf(strand, isVessel));
}
