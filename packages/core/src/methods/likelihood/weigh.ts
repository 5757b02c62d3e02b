import type { Pair } from './annotated-view';
import { type Choices } from './choices';
import { errorAt, spreadOf, widens, type Constraint } from './constraints';
import { poolAlongVessels } from './pooling';
import type { Side } from './side';
import { WEIGH, SAME_VESSEL_MM } from './tuning';

export interface Weights {
  /** For each view, the confidence C of each of its crossings. */
  confidences: Float32Array[];
  /** For each view, the share of its lines whose best partner chose them too. Only if pooled. */
  mutualShares?: readonly number[];
}

/** Matches once, widens the ramps to what those matches show, and matches again if that matters. */
export function pooledWeights(sides: Pair<Side>, initial: readonly Constraint[]): Weights {
  const first = poolAlongVessels(sides, initial);
  const measured = initial.map((constraint) => remeasure(constraint, sides, first));
  // The speed weighs too little to be worth a second matching on its own.
  const isWider = initial.some(
    (old, n) => old.name !== 'speed' && widens(old, measured[n].spread, WEIGH.settledGrowth),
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
  const [from, to] = WEIGH.partnerRamp;
  crossing.forEach((k, place) => {
    const chance = probability[place];
    const present = Math.min(1, (chance + probability[place ^ 1] - from) / (to - from));
    if (chance <= WEIGH.chanceRival || present <= 0) return;
    confidences[k] =
      (present * (1 + WEIGH.halfConfident) * chance) / (chance + WEIGH.halfConfident);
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
