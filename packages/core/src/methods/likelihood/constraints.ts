import type { LikelihoodSettings } from './settings';
import type { Pair } from './annotated-view';
import type { EpipolarFrame } from '../../geometry';
import { valueAt } from './samples';
import type { Side } from './side';
import { larger, quantile, robustSpread } from './numbers';
import { CONSTRAINTS } from './tuning';

export type ConstraintName = keyof LikelihoodSettings['constraints'];

/** A quantity that the two views of one point agree on (Frisken et al., equation 4). */
export interface Constraint {
  name: ConstraintName;
  /** The quantity's maximum, which sets the paper's ramp. */
  scale: number;
  /** How far true partners disagree: one standard deviation, in the unit of `errorAt`. */
  spread: number;
}
/** Views that differ by more than this are not imprecise; they show different things. */
const WIDEST_SPREAD: Record<ConstraintName, number> = {
  radius: 0.5, // mm, half the radius of a large cerebral artery
  arrival: 0.25, // s, half a frame of the slowest runs
  speed: 0.28, // of both speeds' sum, which still tells opposite directions apart
};

/** No true partner agrees better than a sample's best crossing, so the spread starts from those. */
export function createConstraint(
  name: ConstraintName,
  sides: Pair<Side>,
  frame: EpipolarFrame,
): Constraint {
  const leastErrors = sides.flatMap((side) => {
    const { starts } = side.crossings;
    const errors: number[] = [];
    for (let i = 0; i < side.own.count; i += Math.ceil(side.own.count / CONSTRAINTS.probes)) {
      let least = Infinity;
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const error = errorAt(name, side, i, k);
        if (error < least) least = error;
      }
      if (least < Infinity) errors.push(least);
    }
    return errors;
  });
  const scale = Math.max(...sides.map((side) => maximumOf(name, side, frame)));
  return { name, scale, spread: spreadOf(name, leastErrors) };
}

/** Speeds may well be noisier than the limit. For the others that is a contradiction, not noise. */
export function spreadOf(name: ConstraintName, errors: readonly number[]): number {
  const spread = robustSpread(errors);
  if (spread <= WIDEST_SPREAD[name]) return spread;
  return name === 'speed' ? WIDEST_SPREAD.speed : 0;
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
  const rate = valueAt(side.otherSpeeds.rate, partner);
  return (
    Math.abs(side.ownSpeeds.rate[i] - rate) /
    (Math.abs(side.ownSpeeds.rate[i]) + Math.abs(rate) || 1)
  );
}

/** Whether this spread would widen a radius's or an arrival's ramp by more than the factor. */
export function widens({ scale, spread }: Constraint, to: number, factor: number): boolean {
  const paperSpread = (CONSTRAINTS.paperRamp[1] / CONSTRAINTS.measuredRamp[1]) * scale;
  return to > factor * Math.max(spread, paperSpread);
}

/**
 * How far down equation 5's ramp each crossing is: 0 at its top, 1 at its foot and more beyond it.
 * NaN where either view does not know the quantity.
 */
export function disagreements({ name, scale, spread }: Constraint, side: Side): Float32Array {
  const { own, other, ownSpeeds, otherSpeeds } = side;
  const { starts, partner, heightMm } = side.crossings;
  const descents = new Float32Array(partner.length);
  const [isSpeed, isArrival] = [name === 'speed', name === 'arrival'];
  const here = isSpeed ? ownSpeeds.rate : isArrival ? own.arrivalS : own.radiusPerHeight;
  const there = isSpeed ? otherSpeeds.rate : isArrival ? other.arrivalS : other.radiusPerHeight;
  const paperTop = CONSTRAINTS.paperRamp[0] * scale;
  const paperFoot = Math.max(CONSTRAINTS.paperRamp[1] * scale, CONSTRAINTS.leastFoot);
  for (let i = 0; i < own.count; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const unit = isArrival ? 1 : heightMm[k];
      const value = valueAt(there, partner[k]);
      let difference = Math.abs(here[i] - value) * unit;
      let sd = spread;
      if (isSpeed) {
        difference -= larger(ownSpeeds.slack[i], otherSpeeds.slack[(partner[k] + 0.5) | 0]) * unit;
        sd *= (Math.abs(here[i]) + Math.abs(value)) * unit;
      }
      const top = larger(paperTop, CONSTRAINTS.measuredRamp[0] * sd);
      const foot = larger(paperFoot, CONSTRAINTS.measuredRamp[1] * sd);
      descents[k] = larger(0, difference - top) / (foot - top);
    }
  }
  return descents;
}

/** Equation 4 for every crossing. What is unknown at a point does not constrain it. */
export function confidences(constraints: readonly Constraint[], side: Side): Float32Array {
  const products = new Float32Array(side.crossings.partner.length).fill(1);
  for (const constraint of constraints) {
    const descent = disagreements(constraint, side);
    for (let k = 0; k < products.length; k++) products[k] *= 1 - Math.min(1, descent[k] || 0);
  }
  return products;
}

function maximumOf(name: ConstraintName, { own, ownSpeeds }: Side, frame: EpipolarFrame): number {
  if (name === 'arrival') {
    return (
      quantile(own.arrivalS, CONSTRAINTS.nearlyAll) -
      quantile(own.arrivalS, 1 - CONSTRAINTS.nearlyAll)
    );
  }
  const perHeight =
    name === 'radius'
      ? quantile(own.radiusPerHeight, CONSTRAINTS.nearlyAll)
      : quantile(ownSpeeds.rate.map(Math.abs), CONSTRAINTS.mostSpeeds);
  return perHeight * frame.reachMm;
}
