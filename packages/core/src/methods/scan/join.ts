import { distance, dot, heading, PointIndex, pointsBetween } from '../../geometry';
import { clamp } from '../../image';
import { bestOf, median, percentile } from '../../math';
import { SCAN_STEP_MM } from '../../scan';
import {
  lacksSource,
  linkPoints,
  orderArrivals,
  ownersOf,
  poolArrivals,
  pruned,
  sumsOverSubtrees,
  UNFED,
  type Link,
  type VesselTree,
} from '../../vessel';
import type { Filled } from './filling';
import { relationOf } from './place';
import { JOIN } from './tuning';

/** An end's heading and width are read over so many stations. */
const END_SPAN = 5;
const WIDEST_MM = 4;

interface End {
  at: number;
  /** The station `END_SPAN` further in. */
  inner: number;
}

/**
 * One tree of the scan's stretches and the two-view tree's. Only an end can hang on a
 * vessel, or feed one, so two vessels that merely touch stay apart.
 */
export function joinStretches(stretches: readonly Filled[][], twoView: VesselTree): VesselTree {
  const [points, owners] = [stretches.flat(), ownersOf(stretches)];
  const ends = endsOf(stretches);
  const inlet = inletAmong(points, ends);
  const earlyS = (from: number, to: number): number =>
    (points[from].arrivalS ?? NaN) - (points[to].arrivalS ?? NaN) || 0;
  const { cost } = JOIN;

  const links: Link[] = points.map((_, to) => ({
    from: -1,
    to,
    cost: to === inlet ? -points.length : cost.root,
    chance: Number(to === inlet),
  }));
  owners.forEach((owner, at) => {
    if (owner !== owners[at - 1]) return;
    for (const [from, to] of [
      [at - 1, at],
      [at, at - 1],
    ])
      links.push({ from, to, cost: cost.earlyPerS * Math.max(0, earlyS(from, to)), chance: 1 });
  });
  const widths = points.map(({ radiusMm }) => radiusMm);
  for (const { at, inner } of ends) widths[at] = Math.min(widths[at], widths[inner]);
  for (const { end, other, gapCost } of contactsOf(points, owners, ends)) {
    for (const [from, to] of [
      [other, end],
      [end, other],
    ]) {
      const early = earlyS(from, to);
      const total =
        gapCost +
        cost.wider * Math.max(0, Math.log(widths[to] / widths[from])) +
        (early > 0 ? cost.earlyPerS * early : -cost.latePerS * early);
      links.push(linkAt(from, to, total));
    }
  }
  links.push(...earlierLinks(points, owners, twoView));

  const forest = linkPoints(points, links, ({ from, to }) => bridge(points[from], points[to]));
  forest.inlet = forest.knots[inlet];
  return worthDrawing(forest.toGraph(({ radiusMm }) => radiusMm ** 2));
}

function linkAt(from: number, to: number, cost: number): Link {
  const { fromCost, toCost } = JOIN.sure;
  return { from, to, cost, chance: clamp((toCost - cost) / (toCost - fromCost), 0.05, 1) };
}

/** The two-view tree's own links into the first station of each stretch. */
function earlierLinks(
  points: readonly Filled[],
  owners: readonly number[],
  { nodes }: VesselTree,
): Link[] {
  const places = new Map(points.map(({ node }, at) => [node, at]));
  const { unlikely, perMm } = JOIN.cost.twoView;
  return points.flatMap(({ node }, to) => {
    if (node === undefined || owners[to] === owners[to - 1]) return [];
    let [chance, droppedMm] = [1, 0];
    for (
      let at = node;
      nodes[at].parent >= 0 && droppedMm < JOIN.droppedMm;
      at = nodes[at].parent
    ) {
      chance = Math.min(chance, nodes[at].linkChance ?? 1);
      const from = places.get(nodes[at].parent);
      if (from !== undefined) {
        const byScan = JOIN.cost.relation[relationOf(points[from].place, points[to].place)];
        return linkAt(from, to, Math.max(0, unlikely * (1 - chance) + perMm * droppedMm + byScan));
      }
      droppedMm += distance(nodes[at].position, nodes[nodes[at].parent].position);
    }
    return [];
  });
}

function endsOf(stretches: readonly Filled[][]): End[] {
  let first = 0;
  return stretches.flatMap(({ length }) => {
    const [last, span] = [first + length - 1, Math.min(END_SPAN, length - 1)];
    const own = [
      { at: first, inner: first + span },
      { at: last, inner: last - span },
    ];
    first += length;
    return own;
  });
}

/** The earliest and lowest end of a trunk. */
function inletAmong(points: readonly Filled[], ends: readonly End[]): number {
  const trunkMm =
    JOIN.trunkShare *
    percentile(
      points.map(({ radiusMm }) => radiusMm),
      0.995,
    );
  const wide = ends.filter(({ inner }) => points[inner].radiusMm > trunkMm);
  const usualS = median(points.map(({ arrivalS }) => arrivalS ?? NaN)) || 0;
  return bestOf(wide.length ? wide : ends, ({ at, inner }) => {
    const arrivalS = points[inner].arrivalS ?? usualS;
    return -arrivalS - points[at].position[2] / JOIN.risingMmPerS;
  }).at;
}

/** For each end, the nearest station of each vessel that it reaches, and each end that it points at. */
function* contactsOf(
  points: readonly Filled[],
  owners: readonly number[],
  ends: readonly End[],
): Generator<{ end: number; other: number; gapCost: number }> {
  const { reachMm, cost, leastAlignment } = JOIN;
  const index = PointIndex.of(points, reachMm.end / 2);
  const outward = new Map(
    ends.map(({ at, inner }) => [at, heading(points[inner].position, points[at].position)]),
  );
  for (const [end, ahead] of outward) {
    const { position, radiusMm, isCut } = points[end];
    const cheapest = new Map<number, { other: number; gapCost: number }>();
    for (const other of index.near(position, Math.max(reachMm.end, reachMm.wall + WIDEST_MM))) {
      if (owners[other] === owners[end] && Math.abs(other - end) < (reachMm.end * 2) / SCAN_STEP_MM)
        continue;
      const to = points[other];
      const [apartMm, toward] = [distance(position, to.position), heading(position, to.position)];
      const facing = outward.get(other);
      const aligned = Math.min(dot(ahead, toward), facing ? -dot(facing, toward) : -1);
      const wallMm = apartMm - to.radiusMm - radiusMm;
      const isAcross = aligned > leastAlignment && !isCut && !to.isCut;
      if (!isAcross && wallMm > (isCut ? 0 : reachMm.wall)) continue;
      const astray = isAcross ? 1 - aligned : wallMm > 0 ? 1 - dot(ahead, toward) : 0;
      const gapCost =
        cost.each +
        cost.perGapMm * (isAcross ? apartMm / 4 : apartMm / 4 + Math.max(0, wallMm)) +
        cost.astray * astray +
        cost.relation[relationOf(points[end].place, to.place)];
      if (gapCost < (cheapest.get(owners[other])?.gapCost ?? Infinity))
        cheapest.set(owners[other], { other, gapCost });
    }
    for (const contact of cheapest.values()) yield { end, ...contact };
  }
}

function bridge(from: Filled, to: Filled): Filled[] {
  const steps = Math.round(distance(from.position, to.position) / SCAN_STEP_MM);
  return pointsBetween(from.position, to.position, steps).map((position) => ({
    ...to,
    position,
    radiusMm: Math.min(from.radiusMm, to.radiusMm),
    worth: 0,
  }));
}

function worthDrawing(linked: {
  nodes: (Filled & { parent: number; linkChance?: number })[];
}): VesselTree {
  const worths = sumsOverSubtrees(
    linked,
    linked.nodes.map(({ worth }) => worth),
    (worth) => Math.max(0, worth),
  );
  const kept = pruned(linked, ({ parent }, at) => {
    const least = parent === at - 1 ? 0 : JOIN.leastWorth[parent < 0 ? 'piece' : 'branch'];
    return !at || worths[at] > least;
  });
  const isUnfed = lacksSource(kept);
  const nodes = kept.nodes.map((node, at) => {
    const { position, radiusMm, parent, type, arrivalS, confidence, linkChance = 1 } = node;
    const trusted = Math.min(confidence, isUnfed[at] ? UNFED : linkChance);
    return { position, radiusMm, parent, type, arrivalS, confidence: trusted, linkChance };
  });
  const timed = nodes.find(({ arrivalS }) => arrivalS !== null);
  for (const node of nodes)
    node.arrivalS ??= node.parent < 0 ? (timed?.arrivalS ?? null) : nodes[node.parent].arrivalS;
  poolArrivals(nodes);
  orderArrivals(nodes);
  return { nodes };
}
