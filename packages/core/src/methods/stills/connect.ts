import {
  addScaled,
  distance,
  dot,
  PointIndex,
  subtract,
  tangentAlong,
  type Vec3,
} from '../../geometry';
import { bestOf, sumOf } from '../../math';
import { Pieces, VESSEL_TYPE, type Bridge, type VesselNode, type VesselTree } from '../../vessel';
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

/** An end is judged by this many stations, since the last few are often measured badly. */
const INLET_STATIONS = 15;

interface Gap extends Bridge {
  gapMm: number;
  cost: number;
}

/** Joins the stretches by the cheapest bridges from their ends, and roots each tree at its widest end. */
export function connect(stretches: readonly (readonly Station[])[]): VesselTree {
  const pieces = new Pieces(stretches);
  const { points: stations, owners } = pieces;
  const sureMm = stretches.map(
    (stretch) => STEP_MM * sumOf(stretch.map(({ confidence }) => confidence)),
  );
  const sureIn = (piece: readonly number[]): number => sumOf(piece.map((own) => sureMm[own]));
  const lengthAt = (at: number): number =>
    STEP_MM * sumOf(pieces.pieceAt(at).map((own) => stretches[own].length));
  const bridges = offerBridges(stretches, stations, owners);
  const isShort = ({ from, to, gapMm }: Gap): boolean =>
    gapMm <= GAP_PER_LENGTH * Math.min(lengthAt(from), lengthAt(to));
  // A gap that is too long for a small piece may suit it once the piece has grown.
  while (pieces.link(bridges, isShort).length);

  // The way ends at the first fork, so that a stub on a trunk loses.
  const widthFrom = (tip: number): number =>
    sumOf(pieces.wayFrom(tip, INLET_STATIONS).map((at) => stations[at].radiusMm ** 2));
  const tips = pieces.tips();
  const nodes: VesselNode[] = [];
  for (const piece of pieces.all().sort((a, b) => sureIn(b) - sureIn(a))) {
    if (nodes.length && sureIn(piece) < LEAST_PIECE_MM) break;
    const root = bestOf(
      tips.filter((tip) => pieces.pieceAt(tip) === piece),
      widthFrom,
    );
    pieces.walk(root, ({ at, isBridge }, parent) => append(nodes, parent, stations[at], isBridge));
  }
  return { nodes };
}

/** From each end, the cheapest bridge to each other stretch within reach; cheapest first. */
export function offerBridges(
  stretches: readonly (readonly Station[])[],
  stations: readonly Station[],
  owners: readonly number[],
): Gap[] {
  const index = PointIndex.of(stations, LONGEST_GAP_MM / 2);
  const bridgesFrom = (from: number, outward: Vec3): Gap[] => {
    const cheapest = new Map<number, Gap>();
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
        ...bridgesFrom(first, tangentAlong(course.toReversed(), last)),
        ...bridgesFrom(first + last, tangentAlong(course, last)),
      ];
      first += course.length;
      return bridges;
    })
    .sort((a, b) => a.cost - b.cost);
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
