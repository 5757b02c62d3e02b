import {
  addScaled,
  distance,
  normalise,
  project,
  subtract,
  tangentAlong,
  type Vec3,
} from '../../../geometry';
import {
  lacksSource,
  linkPoints,
  ownersOf,
  pruned,
  sumsOverSubtrees,
  UNFED,
  type Link,
  type VesselPoint,
  type VesselTree,
} from '../../../vessel';
import { bridgeBetween, offerBridges } from '../connect';
import { pixelIndex, type Sight } from '../sight';
import type { Anatomy } from './anatomy';
import { ROUTE, STEP_MM } from '../tuning';

export interface Stretch {
  stations: readonly VesselPoint[];
  /** Both views' graphs join it to its neighbours, which the usual flow does not overrule. */
  isMatched: boolean;
}

/** Joins the stretches into the cheapest tree, where flow against the usual direction costs more. */
export function route(
  stretches: readonly Stretch[],
  sights: readonly Sight[],
  anatomy: Anatomy,
): VesselTree {
  const lists = stretches.map(({ stations }) => stations);
  const stations = lists.flat();
  const owners = ownersOf(lists);
  const isEnd = (at: number): boolean =>
    owners[at - 1] !== owners[at] || owners[at + 1] !== owners[at];
  const radiusAt = (at: number): number => {
    const near = [-4, -2, 0, 2, 4].filter((by) => owners[at + by] === owners[at]);
    return near.reduce((sum, by) => sum + stations[at + by].radiusMm, 0) / near.length;
  };
  const entryCost = (at: number): number =>
    stretches[owners[at]].isMatched ? ROUTE.cost.unmatched : 0;
  const edges: Link[] = [];
  let first = 0;
  for (const own of lists) {
    const course = own.map(({ position }) => position);
    for (let at = 1; at < course.length; at++) {
      const odds = anatomy.downstream(course[at], tangentAlong(course, at));
      const cost = ROUTE.cost.upstream * STEP_MM * odds;
      edges.push({ from: first + at - 1, to: first + at, cost: Math.max(0, -cost) });
      edges.push({ from: first + at, to: first + at - 1, cost: Math.max(0, cost) });
    }
    first += course.length;
  }
  for (const bridge of offerBridges(lists)) {
    const unseenMm = unseenLength(
      stations[bridge.from].position,
      stations[bridge.to].position,
      sights,
    );
    if (unseenMm > ROUTE.mostUnseenMm) continue;
    for (const [from, to] of [
      [bridge.from, bridge.to],
      [bridge.to, bridge.from],
    ]) {
      const [start, end] = [stations[from].position, stations[to].position];
      const gapMm = distance(start, end);
      const odds = gapMm && anatomy.downstream(end, normalise(subtract(end, start)));
      const doubts =
        ROUTE.cost.widening * Math.max(0, Math.log(radiusAt(to) / radiusAt(from))) +
        (isEnd(to) ? 0 : ROUTE.cost.middle);
      const cost =
        bridge.cost +
        ROUTE.cost.unseen * unseenMm +
        ROUTE.cost.bridgeUpstream * gapMm * Math.max(0, -odds) +
        Math.min(1, gapMm / STEP_MM) * doubts;
      edges.push({ from, to, cost: cost + (gapMm < ROUTE.touchMm ? 0 : entryCost(to)) });
    }
  }
  for (const to of [...stations.keys()].filter(isEnd)) {
    const { base, perRadiusMm, perMm, mostMm } = ROUTE.cost.root;
    // Only the first artery's origin is an inlet: the others start on it.
    const awayMm = Math.min(
      mostMm,
      ...anatomy.origins.map(
        (origin, rank) => distance(origin, stations[to].position) + (rank ? mostMm / 2 : 0),
      ),
    );
    edges.push({
      from: -1,
      to,
      cost: entryCost(to) + base + perMm * awayMm - perRadiusMm * radiusAt(to),
    });
  }
  return treeOf(edges, stations, owners);
}

function unseenLength(from: Vec3, to: Vec3, sights: readonly Sight[]): number {
  let unseenMm = 0;
  const gapMm = distance(from, to);
  for (let mm = 1; mm < gapMm; mm++) {
    const point = addScaled(from, subtract(to, from), mm / gapMm);
    const isShown = sights.every(({ view, image, gain }) => {
      const { x, y } = project(view, point);
      return !(image.values[pixelIndex(view, x, y)] < ROUTE.shown * gain);
    });
    if (!isShown) unseenMm++;
  }
  return unseenMm;
}

/** With the longest piece first, and without what is too short for its bridge. */
function treeOf(
  links: readonly Link[],
  stations: readonly VesselPoint[],
  owners: readonly number[],
): VesselTree {
  const forest = linkPoints(stations, links, ({ from, to }) =>
    owners[from] === owners[to] ? [] : bridgeBetween(stations[from], stations[to]),
  );
  const seen = new Set(stations.map(({ position }) => position));
  // Where two stretches touch, one node serves both.
  const twins = new Set(
    forest.knots.filter(
      ({ position, parent }) => parent && distance(position, parent.position) < ROUTE.touchMm,
    ),
  );
  for (const knot of forest.knots)
    while (knot.parent && twins.has(knot.parent)) knot.parent = knot.parent.parent;
  forest.remove(twins);

  const seenMm = ({ position }: VesselPoint): number => STEP_MM * Number(seen.has(position));
  const tree = forest.toGraph(seenMm);
  for (const root of tree.nodes.slice(1)) if (root.parent < 0) root.linkChance = 0;
  const isUnfed = lacksSource(tree);
  for (const node of tree.nodes.filter((_, at) => isUnfed[at]))
    node.confidence = Math.min(node.confidence, UNFED);
  const fedMm = sumsOverSubtrees(tree, tree.nodes.map(seenMm));
  return pruned(tree, ({ parent }, at) => {
    if (parent < 0) return !at || fedMm[at] >= ROUTE.least.loneMm;
    let end = at;
    while (!seenMm(tree.nodes[end])) end++;
    const gapMm = distance(tree.nodes[parent].position, tree.nodes[end].position);
    return end === at || fedMm[at] >= ROUTE.least.perGap * gapMm;
  });
}
