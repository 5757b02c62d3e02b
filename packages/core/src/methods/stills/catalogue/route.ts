import {
  addScaled,
  distance,
  normalise,
  project,
  subtract,
  tangentAlong,
  type Vec3,
} from '../../../geometry';
import type { VesselNode, VesselTree } from '../../../vessel';
import { cheapestForest, type Edge } from '../../../math';
import { append, offerBridges } from '../connect';
import type { Station } from '../measure';
import { pixelIndex, STEP_MM, type Sight } from '../sight';
import type { Anatomy } from './anatomy';

/** Costs are counted in mm of straight bridge. */
const COST = {
  /** For each mm of vessel, and of bridge, and each unit of the log odds against its flow. */
  upstream: 0.15,
  bridgeUpstream: 0.3,
  /** For a branch e times as wide as its source. */
  widening: 10,
  /** For each mm of a bridge where a view shows no contrast. */
  unseen: 3,
  /** For a stretch that is entered in its middle, and so flows both ways. */
  middle: 4,
  /** For entering a matched stretch other than where it touches another. */
  unmatched: 100,
  /** For a root: less by its width, and more by its distance from an artery's origin. */
  root: { base: 60, perRadiusMm: 10, perMm: 0.3, mostMm: 40 },
};
const TOUCH_MM = 0.1;
/** Contrast is shown from this share of a view's typical density on. */
const SHOWN = 0.25;
/** No bridge crosses more empty image than this. */
const MOST_UNSEEN_MM = 4;
/** A branch is kept if it is this many times as long as the bridge to it, and a lone piece from this length. */
const LEAST = { perGap: 2, loneMm: 15 };

export interface Stretch {
  stations: readonly Station[];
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
  const owners = lists.flatMap((list, index) => list.map(() => index));
  const isEnd = (at: number): boolean =>
    owners[at - 1] !== owners[at] || owners[at + 1] !== owners[at];
  const radiusAt = (at: number): number => {
    const near = [-4, -2, 0, 2, 4].filter((by) => owners[at + by] === owners[at]);
    return near.reduce((sum, by) => sum + stations[at + by].radiusMm, 0) / near.length;
  };
  const entryCost = (at: number): number => (stretches[owners[at]].isMatched ? COST.unmatched : 0);
  const edges: Edge[] = [];
  let first = 0;
  for (const own of lists) {
    const course = own.map(({ position }) => position);
    for (let at = 1; at < course.length; at++) {
      const odds = anatomy.downstream(course[at], tangentAlong(course, at));
      const cost = COST.upstream * STEP_MM * odds;
      edges.push({ from: first + at - 1, to: first + at, cost: Math.max(0, -cost) });
      edges.push({ from: first + at, to: first + at - 1, cost: Math.max(0, cost) });
    }
    first += course.length;
  }
  for (const bridge of offerBridges(lists, stations, owners)) {
    const unseenMm = unseenLength(
      stations[bridge.from].position,
      stations[bridge.to].position,
      sights,
    );
    if (unseenMm > MOST_UNSEEN_MM) continue;
    for (const [from, to] of [
      [bridge.from, bridge.to],
      [bridge.to, bridge.from],
    ]) {
      const [start, end] = [stations[from].position, stations[to].position];
      const gapMm = distance(start, end);
      const odds = gapMm && anatomy.downstream(end, normalise(subtract(end, start)));
      const doubts =
        COST.widening * Math.max(0, Math.log(radiusAt(to) / radiusAt(from))) +
        (isEnd(to) ? 0 : COST.middle);
      const cost =
        bridge.cost +
        COST.unseen * unseenMm +
        COST.bridgeUpstream * gapMm * Math.max(0, -odds) +
        Math.min(1, gapMm / STEP_MM) * doubts;
      edges.push({ from, to, cost: cost + (gapMm < TOUCH_MM ? 0 : entryCost(to)) });
    }
  }
  for (const to of [...stations.keys()].filter(isEnd)) {
    const { base, perRadiusMm, perMm, mostMm } = COST.root;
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
  return treeOf(cheapestForest(stations.length, edges), stations, owners);
}

function unseenLength(from: Vec3, to: Vec3, sights: readonly Sight[]): number {
  let unseenMm = 0;
  const gapMm = distance(from, to);
  for (let mm = 1; mm < gapMm; mm++) {
    const point = addScaled(from, subtract(to, from), mm / gapMm);
    const isShown = sights.every(({ view, image, gain }) => {
      const { x, y } = project(view, point);
      return !(image.values[pixelIndex(view, x, y)] < SHOWN * gain);
    });
    if (!isShown) unseenMm++;
  }
  return unseenMm;
}

/** With the longest piece first, and without what is too short for its bridge. */
function treeOf(
  links: readonly Edge[],
  stations: readonly Station[],
  owners: readonly number[],
): VesselTree {
  const children = stations.map((): number[] => []);
  for (const { from, to } of links) children[from]?.push(to);
  const order = links.flatMap(({ from, to }) => (from < 0 ? to : []));
  const rootCount = order.length;
  for (const at of order) order.push(...children[at]);
  const fedMm = stations.map(() => STEP_MM);
  for (const at of order.toReversed()) if (links[at].from >= 0) fedMm[links[at].from] += fedMm[at];
  const nodes: VesselNode[] = [];
  for (const root of order.slice(0, rootCount).sort((a, b) => fedMm[b] - fedMm[a])) {
    if (nodes.length && fedMm[root] < LEAST.loneMm) break;
    const open = [{ at: root, parent: -1 }];
    for (let next = open.pop(); next; next = open.pop()) {
      const { at } = next;
      const gapMm =
        next.parent < 0 ? Infinity : distance(nodes[next.parent].position, stations[at].position);
      const isBridge = next.parent >= 0 && owners[links[at].from] !== owners[at];
      if (isBridge && fedMm[at] < LEAST.perGap * gapMm) continue;
      const parent =
        gapMm < TOUCH_MM ? next.parent : append(nodes, next.parent, stations[at], isBridge);
      for (const child of children[at]) open.push({ at: child, parent });
    }
  }
  return { nodes };
}
