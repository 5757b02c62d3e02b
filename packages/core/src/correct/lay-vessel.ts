import { distance, mmPerPixelAt, triangulate } from '../geometry';
import { median, smooth } from '../math';
import { SURE, VESSEL_TYPE, wayUp, type ModelPlane, type Station } from '../vessel';
import type { Place } from './anchor';
import { adopt, ADOPTION, attach } from './attach';
import { type EditedTree, type Knot } from './edited-tree';
import type { Match, Sample } from './match-lines';

type TimedStation = Place & Station;

/** A line in its plane. */
export interface Seen {
  plane: ModelPlane;
  samples: readonly Sample[];
}

/** Evens out the steps of a match, over about three samples each way. */
const STIFFNESS = { position: 6, radius: 20, arrival: 200 };
/** A course this near to the tree is a vessel that the tree has. */
export const SAME_VESSEL_MM = 1.2;
/** For fewer samples than this, a course only brushes past a vessel. */
const FEWEST_SHARED = 4;
/** A way that runs no further than this beside a traced one is that vessel, drawn at a wrong depth. */
const DISPLACED_MM = 5;
/** Ends that fill further apart than this say which way the blood flows. */
const CLEAR_DELAY_S = 0.08;

/** The 3D course of two matched lines. */
export function courseOf(first: Seen, second: Seen, { pairs }: Match): TimedStation[] {
  const raw = pairs.flatMap(([a, b]) => {
    const [inFirst, inSecond] = [first.samples[a], second.samples[b]];
    const met = triangulate(first.plane.view, inFirst, second.plane.view, inSecond);
    if (!met) return [];
    // Overlap only ever widens a vessel's image.
    const radiusMm = Math.min(
      inFirst.radiusPx * mmPerPixelAt(first.plane.view, met.point),
      inSecond.radiusPx * mmPerPixelAt(second.plane.view, met.point),
    );
    const timesS = [inFirst.arrivalS, inSecond.arrivalS].filter((timeS) => timeS !== null);
    return [{ position: met.point, radiusMm, arrivalS: timesS.length ? median(timesS) : null }];
  });
  const evenly = (valueOf: (station: TimedStation) => number | null, stiffness: number): number[] =>
    smooth(
      raw.map((station) => valueOf(station) ?? 0),
      raw.map((station) => Number(valueOf(station) !== null)),
      stiffness,
      2,
    );
  const [x, y, z] = [0, 1, 2].map((axis) =>
    evenly(({ position }) => position[axis], STIFFNESS.position),
  );
  const logRadii = evenly(({ radiusMm }) => Math.log(radiusMm), STIFFNESS.radius);
  const arrivalsS = evenly(({ arrivalS }) => arrivalS, STIFFNESS.arrival);
  const isTimed = raw.filter(({ arrivalS }) => arrivalS !== null).length > raw.length / 2;
  return raw.map((_, at) => ({
    position: [x[at], y[at], z[at]],
    radiusMm: Math.exp(logRadii[at]),
    arrivalS: isTimed ? arrivalsS[at] : null,
  }));
}

/** One unbroken vessel: the tree gains what it lacks of it, and its flow then runs along it. */
export function layVessel(
  forest: EditedTree,
  course: readonly TimedStation[],
  confidence: number,
): Knot[] {
  const laid: Knot[] = [];
  const bypassed = new Set<Knot>();
  const linkChance = confidence < SURE ? confidence : 1;
  for (const { knot, station } of rootFirst(forest, course)) {
    const last = laid.at(-1) ?? null;
    if (!knot) {
      const type = last?.type ?? VESSEL_TYPE.unknown;
      laid.push({ ...station, parent: last, type, confidence, linkChance: last ? linkChance : 0 });
      forest.knots.push(laid[laid.length - 1]);
    } else if (forest.knots.includes(knot)) {
      knot.confidence = Math.max(knot.confidence, confidence);
      if (last && !isFedBy(knot, last)) {
        for (const other of displacedWay(knot, laid)) bypassed.add(other);
        attach(forest, knot, last);
      }
      laid.push(knot);
    }
  }
  if (!laid.length) return laid;
  if (linkChance === 1) {
    for (const knot of forest.along(laid, SAME_VESSEL_MM))
      if (knot.parent && knot !== laid[0]) knot.linkChance = 1;
    replaceWay(forest, bypassed, laid);
  }
  if (!laid[0].parent && laid[0] !== forest.inlet) adopt(forest, laid[0]);
  return laid;
}

const nearestOf = (knots: readonly Knot[], { position }: Knot): Knot =>
  knots.reduce((a, b) => (distance(b.position, position) < distance(a.position, position) ? b : a));

/** The way by which a knot is fed now, if it leaves the laid one and keeps beside it. */
function displacedWay(knot: Knot, laid: readonly Knot[]): Knot[] {
  const upstream = new Set(wayUp(laid[laid.length - 1]));
  const way = wayUp(knot)
    .slice(1)
    .filter((other) => !upstream.has(other));
  const isBeside = (other: Knot): boolean =>
    distance(nearestOf(laid, other).position, other.position) < DISPLACED_MM;
  return way.every(isBeside) ? way : [];
}

/** What branched from the displaced way branches from the laid one. */
function replaceWay(forest: EditedTree, bypassed: Set<Knot>, laid: readonly Knot[]): void {
  if (!bypassed.size) return;
  for (const knot of laid.flatMap(wayUp)) bypassed.delete(knot);
  const kept = laid.filter((knot) => forest.knots.includes(knot));
  for (const orphan of forest.remove(bypassed))
    attach(forest, orphan, nearestOf(kept, orphan), ADOPTION.chance);
}

/** Already, and by a way not much longer than the straight line; or the two are next to each other. */
function isFedBy(knot: Knot, source: Knot): boolean {
  const steps = Math.ceil(4 * distance(knot.position, source.position)) + FEWEST_SHARED;
  const near = new Set(wayUp(source).slice(0, FEWEST_SHARED));
  return wayUp(knot)
    .slice(0, steps)
    .some((upstream) => near.has(upstream));
}

/** Each station with the tree's knot there, if any, in the order in which a tree is rooted. */
function rootFirst(
  forest: EditedTree,
  course: readonly TimedStation[],
): { station: TimedStation; knot: Knot | null }[] {
  const knots = forest.nearestEach(course, SAME_VESSEL_MM);
  const isShared = (at: number): boolean => {
    const [from, to] = [knots.lastIndexOf(null, at), knots.indexOf(null, at)];
    return from < 0 || to < 0 || to - from > FEWEST_SHARED;
  };
  const met = course.map((station, at) => ({ station, knot: isShared(at) ? knots[at] : null }));
  const depthOf = (knot: Knot | null): number => (knot ? wayUp(knot).length : Infinity);
  const [start, end] = [met[0], met[met.length - 1]];
  const laterS = (end.station.arrivalS ?? 0) - (start.station.arrivalS ?? 0);
  const isVein = knots.some((knot) => knot?.type === VESSEL_TYPE.vein);
  const withFlowS = isVein ? -laterS : laterS;
  // A vessel that the tree feeds from the wrong end meets it at both. Otherwise the tree is surer than the timing.
  const isTimed = start.knot && end.knot && Math.abs(laterS) > CLEAR_DELAY_S;
  const outward = isTimed ? withFlowS : depthOf(end.knot) - depthOf(start.knot) || withFlowS;
  return outward < 0 ? met.reverse() : met;
}
