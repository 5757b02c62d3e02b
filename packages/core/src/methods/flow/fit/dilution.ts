import { clamp } from '../../../image';
import { median, percentiles } from '../../../math';
import type { Bead } from '../strand';
import type { BolusCurves } from './bolus-curves';
import { DILUTION } from '../tuning';

/**
 * How much iodine per mm a lumen of one size is given at each arrival time, up to a factor. A bolus
 * grows lower as it grows longer, while the area under it stays. Where the run ends before the
 * bolus has passed, its length follows the trend of those that were seen whole.
 */
export function dilutionOf(
  curves: BolusCurves,
  timesS: readonly number[] | null,
  beads: readonly Bead[],
): (arrivalS: number) => number {
  if (!timesS) return () => 1;
  const shares = Array.from(
    { length: DILUTION.probes },
    (_, probe) => (probe / DILUTION.probes) ** 1.5 + 0.01,
  );
  const probes = percentiles(
    beads.map(({ arrivalS }) => arrivalS),
    shares,
  ).map((arrivalS) => {
    const frames = curves.framesAt(arrivalS);
    const peak = Math.max(...frames);
    const area = frames.reduce(
      (sum, value, at) => sum + value * (timesS[at] - timesS[Math.max(0, at - 1)]),
      0,
    );
    return {
      arrivalS,
      peak,
      widthS: area / peak,
      isWhole: frames[frames.length - 1] < DILUTION.passedShare * peak,
    };
  });
  const seen = probes.filter(({ peak, widthS }) => peak > 0 && widthS > 0);
  if (!seen.length) return () => 1;
  const whole = seen.filter(({ isWhole }) => isWhole);
  const rates = whole.flatMap((early, at) =>
    whole
      .slice(at + 1)
      .map((late) => (late.widthS - early.widthS) / (late.arrivalS - early.arrivalS)),
  );
  const spreadPerS = clamp(median(rates) / whole[0]?.widthS || 0, 0, DILUTION.fastestSpreadPerS);
  const values = seen.map(
    ({ arrivalS, peak }) => 1 / (peak * (1 + spreadPerS * (arrivalS - seen[0].arrivalS))),
  );
  return (arrivalS) => {
    const after = seen.findIndex((probe) => probe.arrivalS > arrivalS);
    if (after <= 0) return values[after ? values.length - 1 : 0];
    const share =
      (arrivalS - seen[after - 1].arrivalS) / (seen[after].arrivalS - seen[after - 1].arrivalS);
    return values[after - 1] + share * (values[after] - values[after - 1]);
  };
}
