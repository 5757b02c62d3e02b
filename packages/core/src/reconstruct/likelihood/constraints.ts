import type { ReconstructionSettings } from '../settings';
import type { Pair } from './annotated-view';
import type { EpipolarFrame } from './epipolar-frame';
import { valueAt } from './samples';
import type { MeasuredSamples, Side } from './side';
import { quantile, robustSpread } from './statistics';

export type ConstraintName = keyof ReconstructionSettings['constraints'];

/** A quantity that the two views of one point agree on (Frisken et al., equation 4). */
export interface Constraint {
  name: ConstraintName;
  /** The quantity's maximum, which sets the paper's ramp. */
  scale: number;
  /** How far true partners disagree: one standard deviation, in the unit of `errorAt`. */
  spread: number;
}

/** Equation 5: full confidence up to the first share of the maximum, and none from the second. */
const PAPER_RAMP = [0.02, 0.1];
/** The same two ends in standard deviations, where those reach further. */
const MEASURED_RAMP = [1, 3.5];
/** Stands in for the maximum, which one stray value would set. */
const NEARLY_ALL = 0.99;
/** Views that differ by more than this are not imprecise; they show different things. */
const WIDEST_SPREAD: Record<ConstraintName, number> = {
  radius: 0.5, // mm, half the radius of a large cerebral artery
  arrival: 0.2, // s, nearly half a frame of the slowest runs
  speed: 0.28, // of both speeds' sum, which still tells opposite directions apart
};
/** Enough samples of each view for a median. */
const PROBES = 200;

export function ramp(difference: number, from: number, to: number): number {
  if (difference <= from) return 1;
  return difference >= to ? 0 : (to - difference) / (to - from);
}

/** No true partner agrees better than a sample's best crossing, so the spread starts from those. */
export function createConstraint(
  name: ConstraintName,
  sides: Pair<Side>,
  frame: EpipolarFrame,
): Constraint {
  const leastErrors = sides.flatMap((side) => {
    const { starts } = side.crossings;
    const errors: number[] = [];
    for (let i = 0; i < side.own.count; i += Math.ceil(side.own.count / PROBES)) {
      let least = Infinity;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const error = errorAt(name, side, i, k);
        if (error < least) least = error;
      }
      if (least < Infinity) errors.push(least);
    }
    return errors;
  });
  const scale = Math.max(...sides.map(({ own }) => maximumOf(name, own, frame)));
  return { name, scale, spread: spreadOf(name, leastErrors) };
}

export function spreadOf(name: ConstraintName, errors: readonly number[]): number {
  return Math.min(WIDEST_SPREAD[name], robustSpread(errors));
}

/** How far sample `i` and its crossing `k` disagree; NaN if either does not know the quantity. */
export function errorAt(name: ConstraintName, side: Side, i: number, k: number): number {
  const { own, other, crossings } = side;
  const partner = crossings.partner[k];
  if (name === 'arrival') return Math.abs(own.arrivalS[i] - valueAt(other.arrivalS, partner));
  if (name === 'radius') {
    const perHeight = own.radiusPerHeight[i] - valueAt(other.radiusPerHeight, partner);
    return Math.abs(perHeight) * crossings.heightMm[k];
  }
  // A speed is a ratio to a noisy time, so its error grows with it.
  const rate = valueAt(other.rate, partner);
  return Math.abs(own.rate[i] - rate) / (Math.abs(own.rate[i]) + Math.abs(rate) || 1);
}

/** Equation 5 for sample `i` and its crossing `k`; NaN if either does not know the quantity. */
export function confidenceAt(constraint: Constraint, side: Side, i: number, k: number): number {
  const { name, scale } = constraint;
  let { spread } = constraint;
  let difference = errorAt(name, side, i, k);
  if (name === 'speed') {
    const { own, other, crossings } = side;
    const partner = crossings.partner[k];
    const heightMm = crossings.heightMm[k];
    const sum = (Math.abs(own.rate[i]) + Math.abs(valueAt(other.rate, partner))) * heightMm;
    const slack = Math.max(own.slack[i], valueAt(other.slack, partner)) * heightMm;
    difference = difference * sum - slack;
    spread *= sum;
  }
  return ramp(
    difference,
    Math.max(PAPER_RAMP[0] * scale, MEASURED_RAMP[0] * spread),
    Math.max(PAPER_RAMP[1] * scale, MEASURED_RAMP[1] * spread),
  );
}

/** Equation 4 for every crossing. What is unknown at a point does not constrain it. */
export function confidences(constraints: readonly Constraint[], side: Side): Float32Array {
  const { starts, partner } = side.crossings;
  const products = new Float32Array(partner.length).fill(1);
  for (const constraint of constraints) {
    for (let i = 0; i < side.own.count; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        if (products[k] === 0) continue;
        const confidence = confidenceAt(constraint, side, i, k);
        if (confidence < 1) products[k] *= confidence;
      }
    }
  }
  return products;
}

function maximumOf(name: ConstraintName, samples: MeasuredSamples, frame: EpipolarFrame): number {
  if (name === 'arrival') {
    return quantile(samples.arrivalS, NEARLY_ALL) - quantile(samples.arrivalS, 1 - NEARLY_ALL);
  }
  const perHeight = name === 'radius' ? samples.radiusPerHeight : samples.rate.map(Math.abs);
  return quantile(perHeight, NEARLY_ALL) * frame.centreHeightMm;
}

export function isSetByHand(name: ConstraintName, side: Side, i: number, k: number): boolean {
  if (name === 'speed') return false;
  const flag = name === 'radius' ? 'radiusByHand' : 'arrivalByHand';
  return side.own[flag][i] === 1 || side.other[flag][Math.round(side.crossings.partner[k])] === 1;
}
