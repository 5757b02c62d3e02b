import { PointIndex, addScaled, distance, dot, subtract, type Vec3 } from '../../geometry';
import { VESSEL_TYPE, type VesselNode, type VesselTree } from '../../tree';
import { tangentOf } from './course';
import type { Station } from './measure';
import { STEP_MM } from './sight';

/** No longer gap is bridged; nor one longer than this share of the smaller piece. */
const LONGEST_GAP_MM = 20;
const GAP_PER_LENGTH = 0.5;
/** A gap straight behind an end costs this many times more than one straight ahead, less one. */
const TURN_COST = 2;
/** A piece that joins no other is kept from this length on, counted by its confidence. */
const LEAST_PIECE_MM = 10;
/** Nothing was seen in a gap, so confidence halves over each such length of it. */
const HALVING_MM = 6;

interface Bridge {
  from: number;
  to: number;
  gapMm: number;
  cost: number;
}

/** Joins the stretches by the cheapest bridges from their ends, and roots each tree at its widest end. */
export function connect(stretches: readonly (readonly Station[])[]): VesselTree {
  const stations = stretches.flat();
  const owners = stretches.flatMap((stretch, index) => stretch.map(() => index));
  const neighbours = stations.map((_, at) =>
    [at - 1, at + 1].filter((n) => owners[n] === owners[at]),
  );
  const pieces = stretches.map((stretch, index) => ({
    members: [index],
    lengthMm: STEP_MM * stretch.length,
    sureMm: STEP_MM * stretch.reduce((sum, { confidence }) => sum + confidence, 0),
  }));
  const bridges = offerBridges(stretches, stations, owners);
  // A gap that is too long for a small piece may suit it once the piece has grown.
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const { from, to, gapMm } of bridges) {
      const [a, b] = [pieces[owners[from]], pieces[owners[to]]];
      if (a === b || gapMm > GAP_PER_LENGTH * Math.min(a.lengthMm, b.lengthMm)) continue;
      neighbours[from].push(to);
      neighbours[to].push(from);
      a.members.push(...b.members);
      a.lengthMm += b.lengthMm;
      a.sureMm += b.sureMm;
      for (const member of b.members) pieces[member] = a;
      isGrowing = true;
    }
  }
  const nodes: VesselNode[] = [];
  for (const piece of [...new Set(pieces)].sort((a, b) => b.sureMm - a.sureMm)) {
    if (nodes.length && piece.sureMm < LEAST_PIECE_MM) break;
    const ends = [...stations.keys()].filter(
      (at) => pieces[owners[at]] === piece && neighbours[at].length === 1,
    );
    const widths = ends.map((end) => widthFrom(end, stations, neighbours));
    const root = ends[widths.indexOf(Math.max(...widths))];
    const open = [{ at: root, from: -1, parent: -1 }];
    for (let next = open.pop(); next; next = open.pop()) {
      const { at, from } = next;
      const isBridge = from >= 0 && owners[from] !== owners[at];
      const parent = append(nodes, next.parent, stations[at], isBridge);
      for (const to of neighbours[at]) if (to !== from) open.push({ at: to, from: at, parent });
    }
  }
  return { nodes };
}

/** From each end, the cheapest bridge to each other stretch within reach; cheapest first. */
export function offerBridges(
  stretches: readonly (readonly Station[])[],
  stations: readonly Station[],
  owners: readonly number[],
): Bridge[] {
  const index = PointIndex.of(stations, LONGEST_GAP_MM / 2);
  const bridgesFrom = (from: number, outward: Vec3): Bridge[] => {
    const cheapest = new Map<number, Bridge>();
    for (const to of index.near(stations[from].position, LONGEST_GAP_MM)) {
      if (owners[to] === owners[from]) continue;
      const offset = subtract(stations[to].position, stations[from].position);
      const lengthMm = Math.hypot(...offset);
      const cost = lengthMm + (TURN_COST * (lengthMm - dot(offset, outward))) / 2;
      if (cost >= (cheapest.get(owners[to])?.cost ?? Infinity)) continue;
      cheapest.set(owners[to], { from, to, cost, gapMm: lengthMm - stations[to].radiusMm });
    }
    return [...cheapest.values()];
  };
  let first = 0;
  return stretches
    .flatMap((stretch) => {
      const course = stretch.map(({ position }) => position);
      const last = course.length - 1;
      const bridges = [
        ...bridgesFrom(first, tangentOf(course.toReversed(), last)),
        ...bridgesFrom(first + last, tangentOf(course, last)),
      ];
      first += course.length;
      return bridges;
    })
    .sort((a, b) => a.cost - b.cost);
}

/** An end is judged by this many stations, since the last few are often measured badly. */
const INLET_STATIONS = 15;

/** The sum of the radii from an end up to the first fork, so that a stub on a trunk loses. */
function widthFrom(end: number, stations: readonly Station[], neighbours: number[][]): number {
  let [at, from, sum] = [end, -1, 0];
  for (let count = 0; count < INLET_STATIONS; count++) {
    sum += stations[at].radiusMm ** 2;
    const onward = neighbours[at].filter((next) => next !== from);
    if (onward.length !== 1) break;
    [from, at] = [at, onward[0]];
  }
  return sum;
}

/** Adds a station, after the nodes that cross a bridge to it, and returns its index. */
export function append(
  nodes: VesselNode[],
  parent: number,
  station: Station,
  isBridge: boolean,
): number {
  const add = (added: Station): void => {
    parent = nodes.push({ ...added, parent, type: VESSEL_TYPE.unknown, arrivalS: null }) - 1;
  };
  if (isBridge) {
    const start = nodes[parent];
    const gapMm = distance(start.position, station.position);
    const parts = Math.ceil(gapMm / STEP_MM);
    for (let part = 1; part < parts; part++) {
      add({
        position: addScaled(
          start.position,
          subtract(station.position, start.position),
          part / parts,
        ),
        radiusMm: Math.min(start.radiusMm, station.radiusMm),
        confidence: Math.min(start.confidence, station.confidence) * 2 ** (-gapMm / HALVING_MM),
      });
    }
  }
  add(station);
  return parent;
}
