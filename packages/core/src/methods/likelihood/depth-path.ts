import type { Side } from './side';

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

/** Per millimetre by which a change in depth lengthens the path. */
export const DETOUR_COST = 1;
/** A break in depth, as where a traced line runs from one vessel into another at an overlap. */
const JUMP_COST = 12;

/** A very short line agrees with something by chance, so a match must earn this at each end. */
const START_COST = 1;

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

function sweep({ own, other, crossings }: Side, costs: PathCosts, direction: 1 | -1): PathTotals {
  const { starts, heightMm } = crossings;
  const { count, line, stretch, stepMm } = own;
  const { crossing: ownCost, unmatched: unmatchedCost } = costs;
  const crossing = new Float32Array(ownCost.length);
  const unmatched = new Float32Array(count);
  // The last sample's choices that some path may come through, and their costs above its best.
  const liveRange = new Float64Array(other.count);
  const liveCost = new Float64Array(other.count);
  let live = 0;
  let wasUnmatched = 0;
  let wasMatched = 0;
  for (let n = 0; n < count; n++) {
    const i = direction > 0 ? n : count - 1 - n;
    const isFirst = n === 0 || line[i] !== line[i - direction];
    if (isFirst) live = wasUnmatched = wasMatched = 0;
    const entry = isFirst ? START_COST : JUMP_COST / 2;
    const fresh = Math.min(wasMatched + JUMP_COST, wasUnmatched + entry);
    const first = starts[i];
    const end = starts[i + 1];
    const rangePerHeight = stretch[i];
    let matched = Infinity;
    let bestRange = 0;
    for (let k = first; k < end; k++) {
      const range = heightMm[k] * rangePerHeight;
      let least = fresh;
      for (let m = 0; m < live; m++) {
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
    unmatched[i] = Math.min(wasUnmatched, wasMatched + JUMP_COST / 2) + unmatchedCost;
    const best = Math.min(matched, unmatched[i]);
    wasMatched = matched - best;
    wasUnmatched = unmatched[i] - best;
    live = 0;
    const jump = Math.min(matched + JUMP_COST, unmatched[i] + JUMP_COST / 2);
    for (let k = first; k < end; k++) {
      if (crossing[k] >= jump) continue;
      const range = heightMm[k] * rangePerHeight;
      // Wherever this choice leads, the best one would lead more cheaply.
      if (crossing[k] - matched > DETOUR_COST * Math.abs(range - bestRange)) continue;
      liveRange[live] = range;
      liveCost[live++] = crossing[k] - best;
    }
  }
  return { crossing, unmatched };
}
