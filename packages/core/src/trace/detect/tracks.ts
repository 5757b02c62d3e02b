import type KDBush from 'kdbush';
import type { Pixel } from '../../geometry';
import { indexPixels, type RidgePoint } from './ridge-points';

/** Ridge points in order along one unbroken stretch of a vessel. */
export type Track = RidgePoint[];

/** The next point is sought this far ahead: a few pixels, and more in a wide vessel. */
const reachPx = ({ radiusPx }: RidgePoint): number => 2 + 0.6 * radiusPx;
/** Points this near a track are part of it. */
const corridorPx = ({ radiusPx }: RidgePoint): number => 0.6 + 0.3 * radiusPx;
/** A sharper turn than 35 degrees in one step is a crossing or a fork, and ends the track. */
const MIN_TURN_COSINE = 0.82;
/** What a step costs for turning, against 1 for going the whole reach. */
const TURN_COST = 6;
/** A sudden step to this many times the width is a step onto another vessel. */
const MAX_WIDENING = 2.1;
/** Steps shorter than this give no direction. */
const MIN_STEP_PX = 0.5;

/** Follows each ridge both ways from its strongest point. The points come strongest first. */
export function followRidges(points: readonly RidgePoint[]): Track[] {
  const index = indexPixels(points);
  const isUsed = new Uint8Array(points.length);
  const tracks: Track[] = [];
  points.forEach((seed, i) => {
    if (isUsed[i]) return;
    isUsed[i] = 1;
    const ahead = follow(seed, 1, points, index, isUsed);
    const behind = follow(seed, -1, points, index, isUsed);
    if (ahead.length + behind.length > 1) tracks.push([...behind.reverse(), seed, ...ahead]);
  });
  return tracks;
}

function follow(
  seed: RidgePoint,
  sign: number,
  points: readonly RidgePoint[],
  index: KDBush,
  isUsed: Uint8Array,
): Track {
  const track: Track = [];
  let here = seed;
  let heading: Pixel = { x: sign * seed.along.x, y: sign * seed.along.y };
  for (;;) {
    const near = index.within(here.x, here.y, reachPx(here)).filter((i) => !isUsed[i]);
    let next = -1;
    let lowest = Infinity;
    for (const i of near) {
      const cost = stepCost(here, heading, points[i]);
      if (cost < lowest) [next, lowest] = [i, cost];
    }
    const passedPx = next < 0 ? MIN_STEP_PX : offsetFrom(here, heading, points[next]).x;
    for (const i of near) {
      const { x: aheadPx, y: asidePx } = offsetFrom(here, heading, points[i]);
      const isPassed = aheadPx > -MIN_STEP_PX && aheadPx <= passedPx;
      if (isPassed && Math.abs(asidePx) < corridorPx(here)) isUsed[i] = 1;
    }
    if (next < 0) return track;
    isUsed[next] = 1;
    here = points[next];
    const flip = Math.sign(here.along.x * heading.x + here.along.y * heading.y);
    heading = { x: flip * here.along.x, y: flip * here.along.y };
    track.push(here);
  }
}

/** How far a pixel lies ahead (x) and to the side (y). */
function offsetFrom(origin: Pixel, heading: Pixel, pixel: Pixel): Pixel {
  const [dx, dy] = [pixel.x - origin.x, pixel.y - origin.y];
  return { x: dx * heading.x + dy * heading.y, y: dy * heading.x - dx * heading.y };
}

function stepCost(from: RidgePoint, heading: Pixel, to: RidgePoint): number {
  const { x: aheadPx, y: asidePx } = offsetFrom(from, heading, to);
  const cosine = Math.abs(to.along.x * heading.x + to.along.y * heading.y);
  const widening = Math.max(to.radiusPx / from.radiusPx, from.radiusPx / to.radiusPx);
  const aside = Math.abs(asidePx) / (corridorPx(from) + 0.2 * aheadPx);
  if (aheadPx < MIN_STEP_PX || aside > 1 || cosine < MIN_TURN_COSINE || widening > MAX_WIDENING) {
    return Infinity;
  }
  return aheadPx / reachPx(from) + aside / 2 + TURN_COST * (1 - cosine);
}
