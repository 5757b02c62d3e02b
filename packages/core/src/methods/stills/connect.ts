import {
  distance,
  dot,
  PointIndex,
  pointsBetween,
  subtract,
  tangentAlong,
  type Vec3,
} from '../../geometry';
import { bestOf, sumOf } from '../../math';
import {
  linkBothWays,
  ownersOf,
  pruned,
  reverse,
  sumsOverSubtrees,
  wayUp,
  type Link,
  type VesselPoint,
  type VesselTree,
} from '../../vessel';
import { CONNECT, STEP_MM } from './tuning';

interface Gap extends Link {
  gapMm: number;
}

type Stretches = readonly (readonly VesselPoint[])[];

/** Joins the stretches by the cheapest bridges from their ends, and roots each tree at its widest end. */
export function connect(stretches: Stretches): VesselTree {
  const gaps = offerBridges(stretches);
  // A gap that is too long for a small piece may suit it once the piece has grown.
  let forest = linkBothWays(stretches, [], bridgeBetween);
  for (let count = 0; ;) {
    const children = forest.children();
    const piecesMm = new Map(
      forest.roots().flatMap((root) => {
        const piece = forest.subtree(root, children);
        return piece.map((knot) => [knot, STEP_MM * piece.length]);
      }),
    );
    const lengthAt = (at: number): number => piecesMm.get(forest.knots[at]) ?? 0;
    const short = gaps.filter(
      ({ from, to, gapMm }) =>
        gapMm <= CONNECT.gapPerLength * Math.min(lengthAt(from), lengthAt(to)),
    );
    if (short.length <= count) break;
    count = short.length;
    forest = linkBothWays(stretches, short, bridgeBetween);
  }
  // The way ends at the first fork, so that a stub on a trunk loses.
  const widthOf = (way: readonly VesselPoint[]): number =>
    sumOf(way.slice(0, CONNECT.inletStations).map(({ radiusMm }) => radiusMm ** 2));
  const children = forest.children();
  for (const ways of forest.roots().map((root) => forest.waysFromEnds(root, children)))
    if (ways.length) reverse(wayUp(bestOf(ways, widthOf)[0]));

  const sureMm = ({ confidence }: VesselPoint): number => STEP_MM * confidence;
  const tree = forest.toGraph(sureMm);
  const fedMm = sumsOverSubtrees(tree, tree.nodes.map(sureMm));
  return pruned(tree, ({ parent }, at) => parent >= 0 || !at || fedMm[at] >= CONNECT.leastPieceMm);
}

/** From each end, the cheapest bridge to each other stretch within reach. */
export function offerBridges(stretches: Stretches): Gap[] {
  const [stations, owners] = [stretches.flat(), ownersOf(stretches)];
  const index = PointIndex.of(stations, CONNECT.longestGapMm / 2);
  const bridgesFrom = (from: number, outward: Vec3): Gap[] => {
    const cheapest = new Map<number, Gap>();
    for (const to of index.near(stations[from].position, CONNECT.longestGapMm)) {
      if (owners[to] === owners[from]) continue;
      const offset = subtract(stations[to].position, stations[from].position);
      const lengthMm = Math.hypot(...offset);
      const cost = lengthMm + (CONNECT.turnCost * (lengthMm - dot(offset, outward))) / 2;
      if (cost >= (cheapest.get(owners[to])?.cost ?? Infinity)) continue;
      cheapest.set(owners[to], { from, to, cost, gapMm: lengthMm - stations[to].radiusMm });
    }
    return [...cheapest.values()];
  };
  let first = 0;
  return stretches.flatMap((stretch) => {
    const course = stretch.map(({ position }) => position);
    const last = course.length - 1;
    const bridges = [
      ...bridgesFrom(first, tangentAlong(course.toReversed(), last)),
      ...bridgesFrom(first + last, tangentAlong(course, last)),
    ];
    first += course.length;
    return bridges;
  });
}

export function bridgeBetween(from: VesselPoint, to: VesselPoint): VesselPoint[] {
  const gapMm = distance(from.position, to.position);
  return pointsBetween(from.position, to.position, Math.ceil(gapMm / STEP_MM)).map((position) => ({
    ...to,
    position,
    radiusMm: Math.min(from.radiusMm, to.radiusMm),
    confidence: Math.min(from.confidence, to.confidence) * 2 ** (-gapMm / CONNECT.halvingMm),
  }));
}
