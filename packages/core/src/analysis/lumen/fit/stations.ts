import { type Station } from '../../../vessel';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalise,
  squareTo,
  subtract,
  type Vec3,
} from '../../../geometry';
import { bestOf, smooth } from '../../../math';

/** A straight piece of vessel. */
export interface Cylinder extends Station {
  tangent: Vec3;
}

/** The plane of one section, square to the centerline, and the guess that its fit starts from. */
export interface SectionPlane extends Cylinder {
  /** The plane's axes, which turn as little as they can along the vessel. */
  u: Vec3;
  v: Vec3;
  /** At a fork: the other vessel, where it meets this plane. */
  branch?: Cylinder;
  /** Its pixels are not used, and the splines carry the vessel across it. */
  isGap?: boolean;
  /** Set where the guess is better than a spline's bridge: the most that it is likely to be off. */
  doubtMm?: number;
}

/** A rough centerline's wobble is evened out over this length, which keeps the siphon's bends. */
const SMOOTHING_MM = 1;

export function distancesOf(points: readonly { position: Vec3 }[]): number[] {
  let total = 0;
  return points.map(
    ({ position }, at) => (total += at ? distance(points[at - 1].position, position) : 0),
  );
}

/** About `stepMm` apart, over the whole length, with one at `fromMm` and one at `toMm`. */
function evenPlaces(totalMm: number, stepMm: number, [fromMm, toMm] = [0, totalMm]): number[] {
  const spanMm = toMm - fromMm;
  const ownStepMm = spanMm / Math.max(1, Math.round(spanMm / stepMm)) || stepMm;
  const [before, after] = [fromMm, totalMm - fromMm].map((mm) => Math.floor(mm / ownStepMm + 1e-6));
  return Array.from({ length: before + after + 1 }, (_, at) => fromMm + (at - before) * ownStepMm);
}

function knotsAt(knots: readonly Station[], placesMm: readonly number[]): Station[] {
  const distances = distancesOf(knots);
  let after = 1;
  return placesMm.map((atMm) => {
    while (after < knots.length - 1 && distances[after] < atMm) after++;
    const [a, b] = [knots[after - 1], knots[after]];
    const share = (atMm - distances[after - 1]) / (distances[after] - distances[after - 1]) || 0;
    return {
      position: addScaled(a.position, subtract(b.position, a.position), share),
      radiusMm: a.radiusMm + share * (b.radiusMm - a.radiusMm),
    };
  });
}

/** Points evened out over `span` of their steps. A point of no weight follows its neighbours. */
export function smoothPositions(
  points: readonly Vec3[],
  span: number,
  weights: readonly number[] = points.map(() => 1),
): Vec3[] {
  const [x, y, z] = [0, 1, 2].map((axis) =>
    smooth(
      points.map((point) => point[axis]),
      weights,
      span ** 4,
      2,
    ),
  );
  return points.map((_, at) => [x[at], y[at], z[at]]);
}

export function stationsAlong(knots: readonly Station[], stepMm: number): SectionPlane[] {
  const totalMm = distancesOf(knots)[knots.length - 1];
  return stationsMarked(knots, stepMm, [0, totalMm]).stations;
}

/** With a station at each of two distances along the knots. `marked` are those two's indices. */
export function stationsMarked(
  knots: readonly Station[],
  stepMm: number,
  marksMm: readonly number[],
): { stations: SectionPlane[]; marked: [number, number] } {
  const totalMm = distancesOf(knots)[knots.length - 1];
  const rough = knotsAt(knots, evenPlaces(totalMm, stepMm));
  const evened = smoothPositions(
    rough.map(({ position }) => position),
    Math.max(2, SMOOTHING_MM / stepMm),
  ).map((position, at) => ({ position, radiusMm: rough[at].radiusMm }));
  const distances = distancesOf(evened);
  const [fromMm, toMm] = marksMm.map((mm) => {
    const place = (mm / totalMm) * (evened.length - 1);
    const at = Math.min(Math.floor(place), evened.length - 2);
    return distances[at] + (place - at) * (distances[at + 1] - distances[at]);
  });
  const placesMm = evenPlaces(distances[evened.length - 1], stepMm, [fromMm, toMm]);
  const indexOf = (mm: number): number =>
    bestOf([...placesMm.keys()], (at) => -Math.abs(placesMm[at] - mm));
  return {
    stations: stationsAt(knotsAt(evened, placesMm)),
    marked: [indexOf(fromMm), indexOf(toMm)],
  };
}

function stationsAt(even: readonly Station[]): SectionPlane[] {
  let u: Vec3 = [0, 0, 0];
  return even.map((knot, at) => {
    const [before, after] = [even[at - 1] ?? knot, even[at + 1] ?? knot];
    const tangent = normalise(subtract(after.position, before.position));
    const carried = addScaled(u, tangent, -dot(u, tangent));
    u = length(carried) > 0.1 ? normalise(carried) : squareTo(tangent);
    return { ...knot, tangent, u, v: cross(tangent, u) };
  });
}

/** A place in the station's plane, from its coordinates there. */
export function pointIn({ position, u, v }: SectionPlane, x: number, y: number): Vec3 {
  return addScaled(addScaled(position, u, x), v, y);
}
