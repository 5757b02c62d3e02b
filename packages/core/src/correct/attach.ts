import { distance, pointsBetween, type Vec3 } from '../geometry';
import { isVein, wayUp } from '../vessel';
import { turnRound, type EditedTree, type Knot } from './edited-tree';

export const STEP_MM = 0.7;
/** Of a stretch that the user has looked at and confirmed. */
export const CONFIRMED = 0.9;
/** Each mm of vessel in which the flow must turn round counts as this much in a link's log chance. */
const COST_PER_REVERSED_MM = 0.15;
/** Below this, one link is as unlikely as another. */
const HOPELESS = 0.05;
/** A bridge's course is a guess, so its confidence halves over each such length of it. */
const HALVING_MM = 10;
/** A branch that has lost its source is joined again across no wider gap, and as a doubt. */
export const ADOPTION = { gapMm: 4, lateS: 0.1, chance: 0.3 };

/**
 * Hangs a branch on a parent, and cuts the weakest of the links that fed it. False if it cannot be
 * done, because the branch feeds that parent or holds the inlet.
 */
export function attach(forest: EditedTree, branch: Knot, parent: Knot, linkChance = 1): boolean {
  const upstream = new Set(wayUp(parent));
  const way = wayUp(branch).filter((knot) => !upstream.has(knot) && knot !== forest.inlet);
  if (way[0] !== branch) return false;
  const turned = way.slice(0, weakestLink(way) + 1);
  const last = turned[turned.length - 1];
  const formerParent = last.parent;
  turnRound(turned);
  if (isVein(parent) !== isVein(branch)) {
    for (const knot of forest.subtree(branch)) knot.type = parent.type;
  }
  const gapMm = distance(parent.position, branch.position);
  bridge(forest, parent, branch, {
    course: pointsBetween(parent.position, branch.position, Math.round(gapMm / STEP_MM)),
    confidence: Math.min(branch.confidence, linkChance * 0.5 ** (gapMm / HALVING_MM)),
    linkChance,
  });
  forest.trim(formerParent);
  if (last !== branch) forest.trim(last);
  return true;
}

/** Feeds a branch along a course that the user has seen in both planes. False if the branch feeds that parent. */
export function attachVia(
  forest: EditedTree,
  branch: Knot,
  parent: Knot,
  via: readonly Vec3[],
): boolean {
  if (wayUp(parent).includes(branch)) return false;
  const formerParent = branch.parent;
  bridge(forest, parent, branch, { course: via, confidence: CONFIRMED, linkChance: 1 });
  forest.trim(formerParent);
  return true;
}

function weakestLink(way: readonly Knot[]): number {
  let reversedMm = 0;
  const costs = way.map(({ position, parent, linkChance = 1 }, at) => {
    reversedMm += distance(position, way[Math.max(0, at - 1)].position);
    return parent ? Math.log(HOPELESS + linkChance) + COST_PER_REVERSED_MM * reversedMm : -Infinity;
  });
  return costs.indexOf(Math.min(...costs));
}

function bridge(
  forest: EditedTree,
  parent: Knot,
  child: Knot,
  {
    course,
    confidence,
    linkChance,
  }: { course: readonly Vec3[]; confidence: number; linkChance: number },
): void {
  const [fromS, toS] = [parent.arrivalS, child.arrivalS];
  const points = course.map((position, step) => ({
    ...child,
    position,
    arrivalS:
      fromS === null || toS === null
        ? toS
        : fromS + ((step + 1) / (course.length + 1)) * (toS - fromS),
    confidence,
  }));
  forest.join(parent, points, child, linkChance);
}

/** Joins a root to a vessel that touches it and fills at its time, if there is one. */
export function adopt(
  forest: EditedTree,
  root: Knot,
  avoided: ReadonlySet<Knot> = new Set(),
): void {
  const own = new Set(forest.subtree(root));
  const gapOf = (knot: Knot): number => distance(knot.position, root.position) - knot.radiusMm;
  const [parent] = forest.knots
    .filter((knot) => gapOf(knot) < ADOPTION.gapMm && !own.has(knot) && !avoided.has(knot))
    .filter(({ arrivalS }) => Math.abs((arrivalS ?? 0) - (root.arrivalS ?? 0)) < ADOPTION.lateS)
    .sort((a, b) => gapOf(a) - gapOf(b));
  if (parent) attach(forest, root, parent, ADOPTION.chance);
}
