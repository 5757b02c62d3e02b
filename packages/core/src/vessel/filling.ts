import { isVein, stepLengthsMm } from './walk';
import type { VesselTree } from './vessel-tree';

/** The last twigs are the least sure, and would set the time alone. The first few are as unsure. */
export const FILLED_PERCENT = 95;
/** Arrivals along one artery scatter by less. */
const ARRIVAL_NOISE_S = 0.05;

/** When the bolus passes, in seconds; `untimed` and `lateInlet` say why that is not known. */
type Filling = { inletS: number; filledS: number } | 'untimed' | 'lateInlet';

/** A place that fills after the arteries that it should feed is no inlet, and no time counts from it. */
export function fillingOf(tree: VesselTree): Filling {
  const stretches = stepLengthsMm(tree)
    .flatMap((lengthMm, at) => {
      const { arrivalS } = tree.nodes[at];
      return !lengthMm || arrivalS === null || isVein(tree.nodes[at]) ? [] : { arrivalS, lengthMm };
    })
    .sort((a, b) => a.arrivalS - b.arrivalS);
  const inletS = tree.nodes.at(0)?.arrivalS ?? null;
  if (inletS === null || !stretches.length) return 'untimed';
  const wholeMm = stretches.reduce((sum, { lengthMm }) => sum + lengthMm, 0);
  const [begunS, filledS] = [100 - FILLED_PERCENT, FILLED_PERCENT].map((percent) => {
    let leftMm = (percent / 100) * wholeMm;
    return stretches[stretches.findIndex(({ lengthMm }) => (leftMm -= lengthMm) <= 0)].arrivalS;
  });
  return inletS > Math.min(begunS + ARRIVAL_NOISE_S, filledS) ? 'lateInlet' : { inletS, filledS };
}
