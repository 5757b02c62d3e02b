import type { Pair } from './annotated-view';
import type { Choices } from './choices';
import { errorAt, ramp, spreadOf, type Constraint } from './constraints';
import { poolAlongVessels } from './pooling';
import type { Side } from './side';

/** The probabilities at which a crossing starts to show, and shows in full. */
const SHOWN_FROM = 0.1;
const SHOWN_FULLY = 0.8;
/** The matches were chosen for agreeing, so each look at them still understates their spread. */
const MOST_PASSES = 3;
/** A spread that grows by less than this has settled. */
const SETTLED_GROWTH = 1.2;

/** Every crossing's confidence, pooled along the vessels, with ramps as wide as the matches need. */
export function pooledConfidences(
  sides: Pair<Side>,
  initial: readonly Constraint[],
): Float32Array[] {
  let constraints = initial;
  let choices = poolAlongVessels(sides, constraints);
  for (let pass = 1; pass < MOST_PASSES; pass++) {
    const measured = constraints.map((constraint) => remeasure(constraint, sides, choices));
    const hasGrown = ({ spread, scale, name }: Constraint, n: number): boolean =>
      spread >
      SETTLED_GROWTH * Math.max(constraints[n].spread, name === 'speed' ? 0.05 : 0.02 * scale);
    if (!measured.some(hasGrown)) break;
    constraints = measured;
    choices = poolAlongVessels(sides, constraints);
  }
  return sides.map((side, n) => {
    const confidences = new Float32Array(side.crossings.partner.length);
    choices[n].crossing.forEach((k, place) => {
      if (k >= 0) confidences[k] = 1 - ramp(choices[n].probability[place], SHOWN_FROM, SHOWN_FULLY);
    });
    return confidences;
  });
}

function remeasure(constraint: Constraint, sides: Pair<Side>, choices: Pair<Choices>): Constraint {
  const errors = sides.flatMap((side, n) => {
    const { crossing, probability } = choices[n];
    const ofSide: number[] = [];
    for (let i = 0; i < side.own.count; i++) {
      if (probability[2 * i] > 0.5) ofSide.push(errorAt(constraint.name, side, i, crossing[2 * i]));
    }
    return ofSide;
  });
  return { ...constraint, spread: Math.max(constraint.spread, spreadOf(constraint.name, errors)) };
}
