import { viterbi } from '../../math';
import type { Side } from './side';
import { DEPTH_PATH, DETOUR_COST } from './tuning';

/**
 * A line of one view is a path in 3D: at each sample it takes one crossing, or none. Costs are in
 * millimetres of line times their disagreement, so they do not depend on the step.
 */
export interface PathCosts {
  /** For each crossing. */
  crossing: Float32Array;
  /** For a sample that takes none. */
  unmatched: number;
}

/** What the cheapest path through each choice costs, up to a constant for each sample. */
export interface PathTotals {
  crossing: Float32Array;
  unmatched: Float32Array;
}

/** Viterbi's recursion in both directions along every line. */
export function totalPathCosts(side: Side, costs: PathCosts): PathTotals {
  const forward = sweep(side, costs, 1);
  const backward = sweep(side, costs, -1);
  for (let k = 0; k < costs.crossing.length; k++) {
    forward.crossing[k] += backward.crossing[k] - costs.crossing[k];
  }
  for (let i = 0; i < side.own.count; i++) {
    forward.unmatched[i] += backward.unmatched[i] - costs.unmatched;
  }
  return forward;
}

/** Of one sample, above its best choice: the cheapest path that takes a crossing, and that takes none. */
interface Choices {
  matched: number;
  unmatched: number;
  /** How many crossings some path may come through. */
  live: number;
}

const NO_CHOICES: Choices = { matched: 0, unmatched: 0, live: 0 };

function sweep({ own, other, crossings }: Side, costs: PathCosts, direction: 1 | -1): PathTotals {
  const { starts, heightMm } = crossings;
  const { count, line, stretch, stepMm } = own;
  const { crossing: ownCost, unmatched: unmatchedCost } = costs;
  const crossing = new Float32Array(ownCost.length);
  const unmatched = new Float32Array(count);
  // Of the last sample's live crossings.
  const liveRange = new Float64Array(other.count);
  const liveCost = new Float64Array(other.count);

  viterbi<Choices>(count, (n, before) => {
    const i = direction > 0 ? n : count - 1 - n;
    const isFirst = !before || line[i] !== line[i - direction];
    const {
      matched: wasMatched,
      unmatched: wasUnmatched,
      live: wasLive,
    } = isFirst ? NO_CHOICES : before;
    const entry = isFirst ? DEPTH_PATH.startCost : DEPTH_PATH.jumpCost / 2;
    const fresh = Math.min(wasMatched + DEPTH_PATH.jumpCost, wasUnmatched + entry);
    const first = starts[i];
    const end = starts[i + 1];
    const rangePerHeight = stretch[i];
    let matched = Infinity;
    let bestRange = 0;
    for (let k = first; k < end; k++) {
      const range = heightMm[k] * rangePerHeight;
      let least = fresh;
      for (let m = 0; m < wasLive; m++) {
        const rise = range - liveRange[m];
        const cost =
          liveCost[m] + DETOUR_COST * (Math.sqrt(rise * rise + stepMm * stepMm) - stepMm);
        least = (least + cost - Math.abs(least - cost)) / 2; // The lesser, without a branch.
      }
      crossing[k] = least + ownCost[k];
      if (crossing[k] < matched) {
        matched = crossing[k];
        bestRange = range;
      }
    }
    unmatched[i] = Math.min(wasUnmatched, wasMatched + DEPTH_PATH.jumpCost / 2) + unmatchedCost;
    const best = Math.min(matched, unmatched[i]);
    let live = 0;
    const jump = Math.min(matched + DEPTH_PATH.jumpCost, unmatched[i] + DEPTH_PATH.jumpCost / 2);
    for (let k = first; k < end; k++) {
      if (crossing[k] >= jump) continue;
      const range = heightMm[k] * rangePerHeight;
      // Wherever this choice leads, the best one would lead more cheaply.
      if (crossing[k] - matched > DETOUR_COST * Math.abs(range - bestRange)) continue;
      liveRange[live] = range;
      liveCost[live++] = crossing[k] - best;
    }
    return { matched: matched - best, unmatched: unmatched[i] - best, live };
  });
  return { crossing, unmatched };
}
