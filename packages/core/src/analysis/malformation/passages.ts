import { addScaled, distance, dot, heading, subtract } from '../../geometry';
import { bell } from '../../math';
import { clamp } from '../../image';
import { beyondWallMm, wayToRoot } from '../../vessel';
import { HEADING_MM, type Crossing } from './crossings';
import type { Surroundings } from './surroundings';

// Each constant weighs one piece of evidence that an artery leaves as another.
/** The tree joins the two by a way that is little longer than their gap. Deep in the tangle that means nothing. */
const JOINED = { logOdds: 2.5, mostDetour: 1.5, deepMm: 4 };
/** Log odds for each end that points at the other. */
const ALIGNED = 2;
const PER_GAP_MM = 0.08;
/** The logarithm of their widths' ratio, if the outflow is the same artery, or only a branch of it. */
const WIDTH = {
  same: { mean: -0.1, spread: 0.17 },
  branch: { mean: -0.4, spread: 0.45, share: 0.2 },
};
/** It fills when the inflow's speed says, or by a detour later, but never before its source. */
const TIMING = { spreadS: 0.08, detourShare: 0.15 };
/** That none of them feeds it. This falls for more vessel than the given length, which needs a source. */
const NO_SOURCE = { logOdds: -2.5, lengthMm: 30 };

/** A branch that the user hung on another vessel, by their nodes. */
export interface StatedLink {
  branch: number;
  to: number;
}

/** An artery that comes to the nidus and leaves it again. */
export interface Passage {
  inflow: Crossing;
  outflow: Crossing;
  /** The tree's own nodes between the two, along the flow; null if a new way must be drawn. */
  through: number[] | null;
  /** The least distance of its middle from the nidus's border. */
  outsideMm: number;
  /** That this inflow, and no other, feeds the outflow. */
  chance: number;
}

/**
 * For each artery that leaves, all that could feed it, the likeliest first. The tree's own links
 * within a tangle are only one piece of evidence. `isFed` says if the likeliest beats having none.
 */
export function findPassages(
  around: Surroundings,
  inflows: readonly Crossing[],
  outflows: readonly Crossing[],
  stated: readonly StatedLink[],
): { offers: Passage[]; isFed: boolean }[] {
  return outflows.map((outflow) => {
    const given = statedPassage(around, inflows, outflow, stated);
    if (given) return { offers: [given], isFed: true };
    const weighed = inflows
      .filter(({ course }) => course[course.length - 1] !== outflow.outer)
      .map((inflow) => {
        const through = ownWay(around, inflow, outflow);
        const outsideMm = Math.min(
          ...(through?.map((at) => around.outsideMm[at]) ?? alongGap(around, inflow, outflow)),
        );
        const joined = through ? JOINED.logOdds * clamp(1 + outsideMm / JOINED.deepMm, 0, 1) : 0;
        return { inflow, through, outsideMm, odds: Math.exp(joined) * oddsOf(inflow, outflow) };
      })
      .sort((a, b) => b.odds - a.odds);
    const ofNone =
      Math.exp(NO_SOURCE.logOdds) *
      Math.min(1, NO_SOURCE.lengthMm / around.beyondMm[outflow.outer]);
    const total = weighed.reduce((sum, { odds }) => sum + odds, ofNone);
    const offers = weighed.map(({ odds, ...way }) => ({ ...way, outflow, chance: odds / total }));
    return { offers, isFed: weighed.length > 0 && weighed[0].odds > ofNone };
  });
}

/** The user's word outweighs all evidence. The tree already has the link. */
function statedPassage(
  around: Surroundings,
  inflows: readonly Crossing[],
  outflow: Crossing,
  stated: readonly StatedLink[],
): Passage | null {
  const way = wayToRoot(around.tree, outflow.inner);
  const through = around.rootward(outflow.inner, (at) => around.isNear[at]).reverse();
  const inflow = inflows.find(({ inner }) => inner === through[0]);
  const isStated = stated.some(
    ({ branch, to }) => outflow.course.includes(branch) && way.includes(to),
  );
  if (!inflow || !isStated) return null;
  const outsideMm = Math.min(...through.map((at) => around.outsideMm[at]));
  return { inflow, outflow, through, outsideMm, chance: 1 };
}

function alongGap({ nidus }: Surroundings, from: Crossing, to: Crossing): number[] {
  const gap = subtract(to.position, from.position);
  return [0.25, 0.5, 0.75].map((share) =>
    beyondWallMm(nidus, addScaled(from.position, gap, share)),
  );
}

function ownWay(around: Surroundings, inflow: Crossing, outflow: Crossing): number[] | null {
  const way = around.rootward(outflow.inner, (at) => around.isNear[at]).reverse();
  if (way[0] !== inflow.inner) return null;
  const lengthMm = way.reduce((sum, at) => sum + around.stepsMm[at], 0);
  return lengthMm <= JOINED.mostDetour * distance(inflow.position, outflow.position) ? way : null;
}

function oddsOf(inflow: Crossing, outflow: Crossing): number {
  const across = heading(inflow.position, outflow.position);
  const gapMm = distance(inflow.position, outflow.position);
  const aligned = dot(inflow.inward, across) - dot(outflow.inward, across);
  const wider = Math.log(outflow.radiusMm / inflow.radiusMm);
  const [asSame, asBranch] = [WIDTH.same, WIDTH.branch].map(({ mean, spread }) =>
    bell((wider - mean) / spread),
  );
  const delayS = (outflow.arrivalS ?? NaN) - (inflow.arrivalS ?? NaN) || 0;
  const onTime = bell((delayS - inflow.slownessSPerMm * (gapMm + HEADING_MM)) / TIMING.spreadS);
  const notEarly = bell(Math.min(0, delayS) / TIMING.spreadS);
  return (
    Math.exp(ALIGNED * aligned - PER_GAP_MM * gapMm) *
    (asSame + WIDTH.branch.share * asBranch) *
    (onTime + TIMING.detourShare * notEarly)
  );
}
