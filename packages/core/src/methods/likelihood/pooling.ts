import type { Pair } from './annotated-view';
import { choose, type Choices } from './choices';
import { disagreements, type Constraint, type ConstraintName } from './constraints';
import { type PathCosts } from './depth-path';
import type { Side } from './side';
import { POOLING, SAME_VESSEL_MM, DETOUR_COST } from './tuning';

/** Per millimetre of line, in the order of how well images give each quantity. */
const DISAGREEMENT_COST: Record<ConstraintName, number> = { arrival: 3, radius: 2, speed: 0.7 };

/**
 * Pools the confidence C along each vessel, where the paper judges each point alone: a vessel is
 * continuous in depth, a branch meets its parent, and a stretch usually has one partner.
 */
export function poolAlongVessels(
  sides: Pair<Side>,
  constraints: readonly Constraint[],
): Pair<Choices> {
  const costs = sides.map((side) => disagreementCosts(side, constraints));
  const choices = sides.map((side, n) => choose(side, costs[n]));
  // Each view answers the other's choices once; further rounds change little.
  sides.forEach((side, n) => {
    addRivalry(costs[n].crossing, side, sides[1 - n], choices[1 - n]);
    addJunctions(costs[n].crossing, side, choices[n]);
    choices[n] = choose(side, costs[n]);
  });
  return [choices[0], choices[1]];
}

function disagreementCosts(side: Side, constraints: readonly Constraint[]): PathCosts {
  const { gapMm } = side.crossings;
  const { stepMm } = side.own;
  const crossing = new Float32Array(gapMm.length);
  for (let k = 0; k < gapMm.length; k++)
    crossing[k] = POOLING.gapCost * gapMm[k] * gapMm[k] * stepMm;
  let weights = 0;
  for (const constraint of constraints) {
    const weight = DISAGREEMENT_COST[constraint.name];
    const descents = disagreements(constraint, side);
    addDescents(crossing, descents, weight * stepMm);
    if (constraint.name !== 'speed')
      addVetoes(crossing, descents, side, `${constraint.name}ByHand`);
    weights += weight;
  }
  return {
    crossing,
    unmatched: POOLING.unmatchedShare * (weights || DISAGREEMENT_COST.radius) * stepMm,
  };
}

function addDescents(costs: Float32Array, descents: Float32Array, weight: number): void {
  for (let k = 0; k < costs.length; k++) {
    let descent = Number.isNaN(descents[k]) ? POOLING.unknownDescent : descents[k];
    if (descent > POOLING.greatestDescent) descent = POOLING.greatestDescent;
    costs[k] += weight * (descent / (descent + 1) + POOLING.tailSlope * descent);
  }
}

function addVetoes(
  costs: Float32Array,
  descents: Float32Array,
  { own, other, crossings: { starts, partner } }: Side,
  flag: 'radiusByHand' | 'arrivalByHand',
): void {
  const [here, there] = [own[flag], other[flag]];
  if (!here.includes(1) && !there.includes(1)) return;
  for (let i = 0; i < own.count; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (descents[k] >= 1 && (here[i] || there[Math.round(partner[k])]))
        costs[k] += POOLING.vetoCost;
    }
  }
}

function addRivalry(costs: Float32Array, side: Side, opposite: Side, choices: Choices): void {
  const { partner, heightMm } = side.crossings;
  const cost = POOLING.rivalryCost * side.own.stepMm;
  for (let k = 0; k < costs.length; k++) {
    const j = (partner[k] + 0.5) | 0;
    const chosen = choices.crossing[2 * j];
    if (chosen < 0) continue;
    const apartMm = Math.abs(heightMm[k] - opposite.crossings.heightMm[chosen]);
    if (apartMm * side.other.stretch[j] > SAME_VESSEL_MM) costs[k] += cost * leadOf(choices, j);
  }
}

function addJunctions(costs: Float32Array, { own, crossings }: Side, choices: Choices): void {
  const { starts, heightMm } = crossings;
  own.junctions.forEach((i, place) => {
    const joined = own.junctions[place ^ 1];
    const chosen = choices.crossing[2 * joined];
    if (chosen < 0) return;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const apartMm = Math.abs(heightMm[k] - heightMm[chosen]) * own.stretch[i];
      costs[k] -=
        leadOf(choices, joined) * Math.max(0, POOLING.junctionCost - DETOUR_COST * apartMm);
    }
  });
}

/** How much likelier a sample's first choice is than its second. */
function leadOf({ probability }: Choices, i: number): number {
  return probability[2 * i] - probability[2 * i + 1];
}
