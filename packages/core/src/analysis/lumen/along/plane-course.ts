import { type Station } from '../../../vessel';
import { between, pixelDistance, type Pixel } from '../../../geometry';
import { clamp } from '../../../image';
import { bestOf, median, sumOf } from '../../../math';
import { DEFAULT_ARRIVAL } from '../../../run';
import { direction, MAX_RADIUS_PX, pathLength, type Centerline, type Tracer } from '../../../trace';
import { distancesOf } from '../fit/stations';
import type { PlaneRequest } from '../requests';
import { crossing, withinReach, type Course } from './course';
import { LEAST_SECTIONS, SECTION_STEP_PX } from './segment';

type Points = PlaneRequest['points'];

export interface PlaneCourse extends Course {
  isReversed: boolean;
  isFlowAssumed: boolean;
  /** Set for a width of what has no centerline: the clicks' distance, which the fit should match. */
  spanPx?: number;
}

/** A shorter line asks for the width at its middle. */
export const LEAST_LINE_PX = LEAST_SECTIONS * SECTION_STEP_PX;
/** A detected line may break off for this far, as at a tight narrowing. */
const GAP_PX = 10;
/** A line that goes on turns by less than about 45°. */
const LEAST_COSINE = 0.7;
/** A heading is taken over this many points. */
const HEADING_POINTS = 3;
/** A smaller delay between a line's two halves is within the error of its arrivals. */
const LEAST_DELAY_S = 0.02;

/** What leads nowhere and is at most this many times as long as wide is a mass, not a vessel. */
const MASS_LENGTH = 1.5;
/** Of two clicks on one pixel. */
const LEAST_RADIUS_PX = 0.5;

const detected = new WeakMap<Tracer, Centerline[]>();

function linesOf(tracer: Tracer): Centerline[] {
  const lines = detected.get(tracer) ?? tracer.detect(DEFAULT_ARRIVAL);
  detected.set(tracer, lines);
  return lines;
}

const isInOrder = (a: Pixel, b: Pixel): boolean => (a.y - b.y || a.x - b.x) >= 0;

const bare = (points: Points): Points => points.map(({ x, y, radiusPx }) => ({ x, y, radiusPx }));

/** The image's plane is taken as space, with a pixel for a millimetre. */
export const knotsOf = (points: Points): Station[] =>
  points.map(({ x, y, radiusPx }) => ({ position: [x, y, 0], radiusMm: radiusPx }));

/** The line that two clicks ask for, along the flow. A click on each wall gives a very short one. */
export function lineBetween(tracer: Tracer, first: Pixel, second: Pixel): Points {
  const [from, to] = isInOrder(first, second) ? [first, second] : [second, first];
  const edges = linesOf(tracer).flatMap(({ points }) =>
    points.slice(1).map((end, at) => ({ from: points[at], to: end, radiusPx: end.radiusPx })),
  );
  const crossed = crossing(edges, [from, to]);
  if (crossed) {
    const { edge, share } = crossed;
    return [-0.5, 0.5].map((side) => ({
      ...between(edge.from, edge.to, share + side),
      radiusPx: edge.radiusPx,
    }));
  }
  const path = tracer.snap(from, to);
  const points = path ? bare(tracer.fit(reaching(path, from, to), DEFAULT_ARRIVAL)) : [];
  const isMass = (): boolean =>
    pathLength(points) < 2 * Math.max(...points.map(({ radiusPx }) => radiusPx)) * MASS_LENGTH &&
    [points, points.toReversed()].every((way) => !onwardFrom(way, linesOf(tracer)).length);
  if (points.length < 2 || isMass()) return lineAcross(from, to);
  return courseOnPlane(tracer, { points }).isReversed ? points.reverse() : points;
}

/** Smoothing draws a path's ends in, by enough to miss part of a narrowing. */
function reaching(path: readonly Pixel[], from: Pixel, to: Pixel): Pixel[] {
  const [before, after] = [from, to].map((click, side) => {
    const way = side ? path : path.toReversed();
    const [end, heading] = [way[way.length - 1], headingOf(way)];
    const shortPx = aheadOf(end, heading, click);
    return shortPx > 0 ? [{ x: end.x + shortPx * heading.x, y: end.y + shortPx * heading.y }] : [];
  });
  return [...before, ...path, ...after];
}

const headingOf = (path: readonly Pixel[]): Pixel =>
  direction(path[Math.max(0, path.length - 1 - HEADING_POINTS)], path[path.length - 1]);

const aheadOf = (from: Pixel, heading: Pixel, { x, y }: Pixel): number =>
  (x - from.x) * heading.x + (y - from.y) * heading.y;

/** For the walls of what has no centerline, such as a sac. The fit must then bear them out. */
function lineAcross(from: Pixel, to: Pixel): Points {
  const radiusPx = clamp(pixelDistance(from, to) / 2, LEAST_RADIUS_PX, MAX_RADIUS_PX);
  const [middle, across] = [between(from, to, 0.5), direction(from, to)];
  return [-1, 1].map((side) => ({
    x: middle.x - side * across.y,
    y: middle.y + side * across.x,
    radiusPx,
  }));
}

export function courseOnPlane(
  tracer: Tracer,
  { points, isAlongFlow }: Pick<PlaneRequest, 'points' | 'isAlongFlow'>,
): PlaneCourse {
  const lines = linesOf(tracer);
  const isTurned = !isInOrder(points[0], points[points.length - 1]);
  const clicked = isTurned ? points.toReversed() : points;
  const lengthPx = pathLength(clicked);
  const ways = [clicked.toReversed(), clicked];
  const isLone = lengthPx < LEAST_LINE_PX && !lines.some((line) => runsAlong(line, clicked));
  const [before, after] = ways.map((way) => (isLone ? straightOn(way) : onwardFrom(way, lines)));
  const whole = [...before.reverse(), ...clicked, ...after];
  const delayS = delayAlong(tracer, whole);
  const isFlowAssumed = !(Math.abs(delayS) > LEAST_DELAY_S);
  const runsBack = isAlongFlow
    ? isTurned
    : (isFlowAssumed ? agreementWith(lines, whole) : delayS) < 0;
  const knots = knotsOf(runsBack ? whole.reverse() : whole);
  const fromMm = distancesOf(knots)[(runsBack ? after : before).length];
  const middleMm = fromMm + lengthPx / 2;
  return {
    knots,
    clickedMm: lengthPx < LEAST_LINE_PX ? [middleMm, middleMm] : [fromMm, fromMm + lengthPx],
    isReversed: runsBack !== isTurned,
    isFlowAssumed,
    ...(isLone && { spanPx: 2 * clicked[0].radiusPx }),
  };
}

function runsAlong({ points }: Centerline, [from, ...rest]: Points): boolean {
  const heading = direction(from, rest[rest.length - 1]);
  return points.slice(1).some((point, at) => {
    const { x, y } = direction(points[at], point);
    const isNear = pixelDistance(point, from) <= SECTION_STEP_PX + point.radiusPx / 2;
    return isNear && Math.abs(x * heading.x + y * heading.y) > LEAST_COSINE;
  });
}

/** Just enough for a fit. */
function straightOn(line: Points): Points {
  const end = line[line.length - 1];
  const { x, y } = direction(line[0], end);
  const reachPx = LEAST_LINE_PX / 2;
  return [{ x: end.x + reachPx * x, y: end.y + reachPx * y, radiusPx: end.radiusPx }];
}

/** What was detected of the vessel beyond a line's end. It enters another line only at that one's end. */
function onwardFrom(line: Points, lines: readonly Centerline[]): Points {
  const path = [...line];
  const left = new Set(lines);
  const beyond = (): Points => path.slice(line.length - 1);
  const reach = (): number => withinReach(knotsOf(beyond()), SECTION_STEP_PX).length;
  while (reach() === beyond().length) {
    const end = path[path.length - 1];
    const heading = headingOf(path);
    const ahead = (point: Pixel): number => aheadOf(end, heading, point);
    const ways = [...left].flatMap((other) =>
      [other.points, other.points.toReversed()].flatMap((points) => {
        const nearest = bestOf([...points.keys()], (at) => -pixelDistance(points[at], end));
        const offPx = pixelDistance(points[nearest], end);
        const isOnIt = path.length === line.length && offPx <= points[nearest].radiusPx + 1;
        const isNext = nearest <= HEADING_POINTS && offPx <= end.radiusPx + GAP_PX;
        const first = points.findIndex((point, at) => at >= nearest && ahead(point) > 1);
        if (!(isOnIt || isNext) || first < 0 || first > nearest + HEADING_POINTS) return [];
        const aim = points[Math.min(points.length - 1, first + HEADING_POINTS)];
        const cosine = ahead(aim) / pixelDistance(aim, end);
        return cosine > LEAST_COSINE ? [{ other, rest: points.slice(first), offPx }] : [];
      }),
    );
    if (!ways.length) break;
    const { other, rest } = bestOf(ways, (way) => way.rest[0].radiusPx - way.offPx);
    left.delete(other);
    path.push(...rest);
  }
  return bare(beyond().slice(1, reach()));
}

/** How much later the bolus reaches a path's second half than its first. NaN without a bolus. */
function delayAlong(tracer: Tracer, path: Points): number {
  const timesS = tracer.fit(path, DEFAULT_ARRIVAL).map(({ arrivalS }) => arrivalS ?? NaN);
  const half = timesS.length >> 1;
  return median(timesS.slice(half)) - median(timesS.slice(0, half));
}

/** Above 0 if the path runs as the detected lines under it do, which lead from trunks to branches. */
function agreementWith(lines: readonly Centerline[], path: Points): number {
  const agreements = lines.flatMap(({ points }) =>
    points.slice(1).map((point, at) => {
      const near = path.findIndex((own) => pixelDistance(own, point) < SECTION_STEP_PX);
      if (near < 1) return 0;
      const [a, b] = [direction(points[at], point), direction(path[near - 1], path[near])];
      return a.x * b.x + a.y * b.y;
    }),
  );
  return sumOf(agreements);
}
