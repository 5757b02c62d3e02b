import type { Pair } from './annotated-view';
import { SAME_VESSEL_MM, type Choices } from './choices';
import { errorAt, spreadOf, widens, type Constraint } from './constraints';
import { poolAlongVessels } from './pooling';
import type { Side } from './side';

export interface Weights {
  /** For each view, the confidence C of each of its crossings. */
  confidences: Float32Array[];
  /** For each view, the share of its lines whose best partner chose them too. Only if pooled. */
  mutualShares?: readonly number[];
}

/**
 * The probability that gives about half of the confidence. It is low because the paper's C falls
 * only for a contradiction: a crossing that is one of several good ones stays above 0.6.
 */
const HALF_CONFIDENT = 0.03;
/** A path can reach any crossing by breaking off to it, which leaves it this probable at most. */
const CHANCE_RIVAL = 0.02;
/** A sample fades in between these probabilities of having a partner at all. */
const PARTNER_RAMP = [0.15, 0.4];
/** A spread that grows by less than this is not worth matching again. */
const SETTLED_GROWTH = 1.2;

/** Matches once, widens the ramps to what those matches show, and matches again if that matters. */
export function pooledWeights(sides: Pair<Side>, initial: readonly Constraint[]): Weights {
  const first = poolAlongVessels(sides, initial);
  const measured = initial.map((constraint) => remeasure(constraint, sides, first));
  // The speed weighs too little to be worth a second matching on its own.
  const isWider = initial.some(
    (old, n) => old.name !== 'speed' && widens(old, measured[n].spread, SETTLED_GROWTH),
  );
  const choices = isWider ? poolAlongVessels(sides, measured) : first;
  return {
    confidences: sides.map((side, n) => confidencesOf(side, choices[n])),
    mutualShares: sides.map((side, n) =>
      mutualShare(side, choices[n], sides[1 - n], choices[1 - n]),
    ),
  };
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
  const { name, scale, spread } = constraint;
  return { name, scale, spread: Math.max(spread, spreadOf(name, errors)) };
}

function confidencesOf({ crossings }: Side, { crossing, probability }: Choices): Float32Array {
  const confidences = new Float32Array(crossings.partner.length);
  const [from, to] = PARTNER_RAMP;
  crossing.forEach((k, place) => {
    const chance = probability[place];
    const present = Math.min(1, (chance + probability[place ^ 1] - from) / (to - from));
    if (chance <= CHANCE_RIVAL || present <= 0) return;
    confidences[k] = (present * (1 + HALF_CONFIDENT) * chance) / (chance + HALF_CONFIDENT);
  });
  return confidences;
}

function mutualShare(side: Side, choices: Choices, opposite: Side, answers: Choices): number {
  const { partner, heightMm } = side.crossings;
  let count = 0;
  for (let i = 0; i < side.own.count; i++) {
    if (choices.probability[2 * i] <= 0.5) continue;
    const k = choices.crossing[2 * i];
    const j = Math.round(partner[k]);
    const apartMm = Math.abs(heightMm[k] - opposite.crossings.heightMm[answers.crossing[2 * j]]);
    if (apartMm * side.other.stretch[j] <= SAME_VESSEL_MM) count++;
  }
  return count / side.own.count;
}
