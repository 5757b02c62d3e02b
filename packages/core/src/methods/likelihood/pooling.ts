import type { Pair } from './annotated-view';
import { choose, SAME_VESSEL_MM, type Choices } from './choices';
import { disagreements, type Constraint, type ConstraintName } from './constraints';
import { DETOUR_COST, type PathCosts } from './depth-path';
import type { Side } from './side';

/** Per millimetre of line, in the order of how well images give each quantity. */
const DISAGREEMENT_COST: Record<ConstraintName, number> = { arrival: 3, radius: 2, speed: 0.7 };
/**
 * Beyond the ramp's foot the cost levels off, because an overlap spoils a true vessel's values.
 * It keeps this slope, so that a gross contradiction still rules a partner out.
 */
const TAIL_SLOPE = 0.05;
/** Beyond this the cost is constant, which lets a path survive a single wild value. */
const GREATEST_DESCENT = 20;
/** What the user set is not spoilt by an overlap, so no path gets past a contradiction of it. */
const VETO_COST = 1000;
/** An unknown quantity counts as halfway down its ramp, or lines without it would attract all. */
const UNKNOWN_DESCENT = 0.5;
/** Per millimetre of line, for rays that miss each other by a millimetre. */
const GAP_COST = 3;
/** Having no partner costs as much as lying a little beyond the foot of every ramp. */
const UNMATCHED_SHARE = 0.7;
/** Per millimetre on a partner that belongs elsewhere. Two vessels can overlap, so it is finite. */
const RIVALRY_COST = 2;
/** For a branch that does not meet its parent in depth. Lines may also touch by chance. */
const JUNCTION_COST = 5;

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
  for (let k = 0; k < gapMm.length; k++) crossing[k] = GAP_COST * gapMm[k] * gapMm[k] * stepMm;
  let weights = 0;
  for (const constraint of constraints) {
    const weight = DISAGREEMENT_COST[constraint.name];
    const descents = disagreements(constraint, side);
    addDescents(crossing, descents, weight * stepMm);
    if (constraint.name !== 'speed')
      addVetoes(crossing, descents, side, `${constraint.name}ByHand`);
    weights += weight;
  }
  return { crossing, unmatched: UNMATCHED_SHARE * (weights || DISAGREEMENT_COST.radius) * stepMm };
}

function addDescents(costs: Float32Array, descents: Float32Array, weight: number): void {
  for (let k = 0; k < costs.length; k++) {
    let descent = Number.isNaN(descents[k]) ? UNKNOWN_DESCENT : descents[k];
    if (descent > GREATEST_DESCENT) descent = GREATEST_DESCENT;
    costs[k] += weight * (descent / (descent + 1) + TAIL_SLOPE * descent);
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
      if (descents[k] >= 1 && (here[i] || there[Math.round(partner[k])])) costs[k] += VETO_COST;
    }
  }
}

function addRivalry(costs: Float32Array, side: Side, opposite: Side, choices: Choices): void {
  const { partner, heightMm } = side.crossings;
  const cost = RIVALRY_COST * side.own.stepMm;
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
      costs[k] -= leadOf(choices, joined) * Math.max(0, JUNCTION_COST - DETOUR_COST * apartMm);
    }
  });
}

/** How much likelier a sample's first choice is than its second. */
function leadOf({ probability }: Choices, i: number): number {
  return probability[2 * i] - probability[2 * i + 1];
}
