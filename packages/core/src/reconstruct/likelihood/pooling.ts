import type { Pair } from './annotated-view';
import { choose, SAME_VESSEL_MM, type Choices } from './choices';
import { confidenceAt, isSetByHand, type Constraint, type ConstraintName } from './constraints';
import { DETOUR_COST, totalPathCosts, type PathCosts } from './depth-path';
import type { Side } from './side';

/** Per millimetre at no confidence. It is finite because an overlap spoils a true vessel's values. */
const ARRIVAL_COST = 3;
const RADIUS_COST = 2;
const SPEED_COST = 1;
const DISAGREEMENT_COST: Record<ConstraintName, number> = {
  arrival: ARRIVAL_COST,
  radius: RADIUS_COST,
  speed: SPEED_COST,
};
/** What the user set is not spoilt by an overlap, so no path gets past it. */
const VETO_COST = 1000;
/** An unknown quantity counts as this much confidence, or lines without it would attract all. */
const UNKNOWN_CONFIDENCE = 0.7;
/** Per millimetre of line, for rays that miss each other by a millimetre. */
const GAP_COST = 2;
/** Per millimetre without a partner. */
const UNMATCHED_COST = 2.5;
/** Per millimetre on a partner that belongs elsewhere. Two vessels can overlap, so it is finite. */
const RIVALRY_COST = 1;
/** For a branch that does not meet its parent in depth. Lines may also touch by chance. */
const JUNCTION_COST = 5;
/** Each round lets both views answer the other's last choices. */
const ROUNDS = 3;

/**
 * Pools the confidence C along each vessel, where the paper judges each point alone: a vessel is
 * continuous in depth, a branch meets its parent, and a stretch usually has one partner.
 */
export function poolAlongVessels(
  sides: Pair<Side>,
  constraints: readonly Constraint[],
): Pair<Choices> {
  const costs = sides.map((side) => disagreementCosts(side, constraints));
  const choices = sides.map((side, n) => choose(side, totalPathCosts(side, costs[n])));
  for (let turn = 0; turn < 2 * ROUNDS; turn++) {
    const [n, opposite] = [turn % 2, 1 - (turn % 2)];
    const crossing = costs[n].crossing.slice();
    addRivalry(crossing, sides[n], sides[opposite], choices[opposite]);
    addJunctions(crossing, sides[n], choices[n]);
    choices[n] = choose(sides[n], totalPathCosts(sides[n], { ...costs[n], crossing }));
  }
  return [choices[0], choices[1]];
}

function disagreementCosts(side: Side, constraints: readonly Constraint[]): PathCosts {
  const { starts, gapMm } = side.crossings;
  const { count, stepMm } = side.own;
  const crossing = new Float32Array(gapMm.length);
  for (let k = 0; k < gapMm.length; k++) crossing[k] = GAP_COST * gapMm[k] * gapMm[k] * stepMm;
  let greatest = 0;
  for (const constraint of constraints) {
    const cost = DISAGREEMENT_COST[constraint.name] * stepMm;
    greatest += cost;
    for (let i = 0; i < count; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const confidence = confidenceAt(constraint, side, i, k);
        if (confidence === 0 && isSetByHand(constraint.name, side, i, k)) crossing[k] += VETO_COST;
        crossing[k] += cost * (1 - (Number.isNaN(confidence) ? UNKNOWN_CONFIDENCE : confidence));
      }
    }
  }
  return { crossing, unmatched: Math.min(UNMATCHED_COST * stepMm, 0.85 * greatest) };
}

function addRivalry(costs: Float32Array, side: Side, opposite: Side, choices: Choices): void {
  const { partner, heightMm } = side.crossings;
  const cost = RIVALRY_COST * side.own.stepMm;
  for (let k = 0; k < costs.length; k++) {
    const j = Math.round(partner[k]);
    const chosen = choices.crossing[2 * j];
    if (chosen < 0) continue;
    const apartMm = Math.abs(heightMm[k] - opposite.crossings.heightMm[chosen]);
    if (apartMm * side.other.stretch[j] <= SAME_VESSEL_MM) continue;
    costs[k] += cost * (choices.probability[2 * j] - choices.probability[2 * j + 1]);
  }
}

function addJunctions(costs: Float32Array, { own, crossings }: Side, choices: Choices): void {
  const { starts, heightMm } = crossings;
  own.junctions.forEach((i, place) => {
    const joined = own.junctions[place ^ 1];
    const chosen = choices.crossing[2 * joined];
    if (chosen < 0) return;
    const certainty = choices.probability[2 * joined] - choices.probability[2 * joined + 1];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const apartMm = Math.abs(heightMm[k] - heightMm[chosen]) * own.stretch[i];
      costs[k] -= certainty * Math.max(0, JUNCTION_COST - DETOUR_COST * apartMm);
    }
  });
}
