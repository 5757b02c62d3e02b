import { totalPathCosts, type PathCosts } from './depth-path';
import { quantile } from './numbers';
import type { Side } from './side';
import { CHOICES, SAME_VESSEL_MM } from './tuning';

/** Each sample's likeliest crossings: sample `i` has places `2 * i` and `2 * i + 1`, best first. */
export interface Choices {
  /** -1 where there is none. */
  crossing: Int32Array;
  /** The two add up to 1 at most; the rest is the chance that the sample has no partner. */
  probability: Float32Array;
}

export function choose(side: Side, costs: PathCosts): Choices {
  const { own } = side;
  const { starts, heightMm } = side.crossings;
  const totals = totalPathCosts(side, costs);
  const crossing = new Int32Array(2 * own.count).fill(-1);
  const probability = new Float32Array(2 * own.count);
  const bestCosts = new Float64Array(own.count).fill(NaN);
  for (let i = 0; i < own.count; i++) {
    if (starts[i] === starts[i + 1]) continue;
    let best = starts[i];
    for (let k = best + 1; k < starts[i + 1]; k++) {
      if (totals.crossing[k] < totals.crossing[best]) best = k;
    }
    crossing[2 * i] = best;
    bestCosts[i] = costs.crossing[best] / own.stepMm;
  }

  const [exact, noisy] = CHOICES.costPerEFold;
  const noise = Math.max(0, Math.min(1, quantile(bestCosts, 0.5) / CHOICES.noisyCost));
  const eFold = exact + noise * (noisy - exact);
  for (let i = 0; i < own.count; i++) {
    const best = crossing[2 * i];
    if (best < 0) continue;
    let rival = -1;
    let rivalCost = Infinity;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const isApart = Math.abs(heightMm[k] - heightMm[best]) * own.stretch[i] > SAME_VESSEL_MM;
      if (!isApart || totals.crossing[k] >= rivalCost) continue;
      rival = k;
      rivalCost = totals.crossing[k];
    }
    const rivalOdds = Math.exp((totals.crossing[best] - rivalCost) / eFold);
    const noneOdds = Math.exp((totals.crossing[best] - totals.unmatched[i]) / eFold);
    crossing[2 * i + 1] = rival;
    probability[2 * i] = 1 / (1 + rivalOdds + noneOdds);
    probability[2 * i + 1] = rivalOdds * probability[2 * i];
  }
  return { crossing, probability };
}
