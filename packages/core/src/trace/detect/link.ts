import { between, pixelDistance, type Pixel } from '../../geometry';
import { median, percentile, spreadIndices } from '../../math';
import { sampleBilinear, type FloatImage } from '../../image';
import type { Station } from '../measure/section';
import { direction, pathDistances, pathLength } from '../polyline';
import { indexPixels, type RidgePoint } from './ridge-points';
import type { Track } from './tracks';

/** Where a track stops, and what the vessel is like just before. */
export interface TrackEnd extends Pixel {
  outward: Pixel;
  radiusPx: number;
  height: number;
  arrivalS: number | null;
}

/** When the bolus reaches a few places on a track, if that can be told. */
export type ArrivalOf = (stations: Station[]) => number | null;

/** The longest gap that is bridged: wide enough for a shallow crossing. */
const longestGapPx = (radiusPx: number): number => 30 + 5 * radiusPx;
/** A gap this short is bridged even if the vessel fades in it. */
const freeGapPx = (radiusPx: number): number => 3 + radiusPx;
/** An end's direction is read over this length. */
const endLengthPx = (radiusPx: number): number => 3 + 1.5 * radiusPx;
/** An end's arrival is read at this many points. */
const TIMED_POINTS = 6;
/** Along a bridge, the image may fall by this share of the vessel's height. */
const MAX_DIP = 0.6;
/** The costs of a bridge: bending by a radian costs 1. */
const COST = { gap: 1, widthRatio: 0.5, heightRatio: 0.25, most: 2 };
/** Ends whose arrivals differ by more than flow explains are likely two vessels. */
const DELAY = { freeS: 0.08, costPerS: 5, mostCost: 1.2 };

export function endOf(track: Track, isLast: boolean, arrivalOf?: ArrivalOf): TrackEnd {
  const points = isLast ? track.toReversed() : track;
  const distances = pathDistances(points);
  const within = (lengthPx: number): RidgePoint[] =>
    points.filter((_, i) => i < 2 || distances[i] <= lengthPx);
  const body = within(4 * endLengthPx(points[0].radiusPx));
  const radiusPx = median(body.map((point) => point.radiusPx));
  const tip = within(endLengthPx(radiusPx));
  return {
    x: points[0].x,
    y: points[0].y,
    outward: direction(tip[tip.length - 1], points[0]),
    radiusPx,
    height: median(body.map((point) => point.height)),
    arrivalS: arrivalOf?.(stationsOf(body)) ?? null,
  };
}

function stationsOf(stretch: Track): Station[] {
  return Array.from(spreadIndices(stretch.length, TIMED_POINTS), (i) => {
    const { x, y, along, radiusPx } = stretch[i];
    return { x, y, radiusPx, normal: { x: -along.y, y: along.x } };
  });
}

/** Whether contrast fills the straight way from an end to a pixel. */
export function isFilled(image: FloatImage, from: TrackEnd, to: Pixel, height: number): boolean {
  const gapPx = pixelDistance(from, to);
  if (gapPx <= freeGapPx(from.radiusPx)) return true;
  const valueAt = ({ x, y }: Pixel): number => sampleBilinear(image, x, y);
  const lower = Math.min(valueAt(from), valueAt(to));
  const lowest = Math.max(lower - MAX_DIP * height, (1 - MAX_DIP) * height);
  for (let px = 1; px < gapPx; px++) {
    if (valueAt(between(from, to, px / gapPx)) < lowest) return false;
  }
  return true;
}

/** The angle in radians between an end's direction and the way to a pixel. */
export function turnToward(end: TrackEnd, pixel: Pixel): number {
  return angleBetween(end.outward, direction(end, pixel));
}

function angleBetween(a: Pixel, b: Pixel): number {
  return Math.abs(Math.atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
}

function bridgeCost(a: TrackEnd, b: TrackEnd): number {
  const radiusPx = Math.min(a.radiusPx, b.radiusPx);
  const gapPx = pixelDistance(a, b);
  if (gapPx > longestGapPx(radiusPx)) return Infinity;
  const bend = angleBetween(a.outward, { x: -b.outward.x, y: -b.outward.y });
  // Across a short gap, the direction from end to end is mostly noise.
  const trust = Math.min(1, gapPx / freeGapPx(radiusPx));
  const delayS = a.arrivalS === null || b.arrivalS === null ? 0 : Math.abs(a.arrivalS - b.arrivalS);
  return (
    Math.min(DELAY.costPerS * Math.max(0, delayS - DELAY.freeS), DELAY.mostCost) +
    Math.max(bend, trust * (turnToward(a, b) + turnToward(b, a))) +
    (COST.gap * gapPx) / longestGapPx(radiusPx) +
    COST.widthRatio * Math.abs(Math.log(a.radiusPx / b.radiusPx)) +
    COST.heightRatio * Math.abs(Math.log(a.height / b.height))
  );
}

/** An end this much lower than the stretch behind it has run off the vessel into noise. */
const TAIL = { share: 0.25, points: 20 };

export function dropTails(track: Track): Track {
  const dropFirst = (points: Track): Track => {
    const heights = points.slice(0, TAIL.points).map(({ height }) => height);
    const lowest = TAIL.share * percentile(heights, 0.75);
    return points.slice(heights.findIndex((height) => height >= lowest));
  };
  return dropFirst(dropFirst(track).reverse()).reverse();
}

/** A junction pulls the crests beside it off their course, so the last of each track is let go. */
export function trimEnds(track: Track): Track {
  const distances = pathDistances(track);
  const lengthPx = pathLength(track);
  const trimPx = (point: RidgePoint): number => Math.min(point.radiusPx / 2, lengthPx / 5);
  const kept = track.filter(
    (point, i) => Math.min(distances[i], lengthPx - distances[i]) >= trimPx(point),
  );
  return kept.length > 2 ? kept : track;
}

/** Joins tracks end to end across crossings, forks and faint stretches, the straightest first. */
export function linkTracks(
  tracks: readonly Track[],
  image: FloatImage,
  arrivalOf: ArrivalOf,
): Track[] {
  // Track t has the ends 2t and 2t + 1, so `end ^ 1` is a track's other end.
  const ends = tracks.flatMap((track) =>
    [false, true].map((isLast) => endOf(track, isLast, arrivalOf)),
  );
  const index = indexPixels(ends);
  const bridges = ends.flatMap((a, from) =>
    index.within(a.x, a.y, longestGapPx(a.radiusPx)).flatMap((to) => {
      if (to >> 1 <= from >> 1) return [];
      const b = ends[to];
      const cost = bridgeCost(a, b);
      const isGood = cost < COST.most && isFilled(image, a, b, Math.min(a.height, b.height));
      return isGood ? { from, to, cost } : [];
    }),
  );

  const partner = new Int32Array(ends.length).fill(-1);
  const farEnd = Int32Array.from(ends, (_, end) => end ^ 1);
  for (const { from, to } of bridges.sort((a, b) => a.cost - b.cost)) {
    if (partner[from] >= 0 || partner[to] >= 0 || farEnd[from] === to) continue;
    [partner[from], partner[to]] = [to, from];
    const [first, last] = [farEnd[from], farEnd[to]];
    [farEnd[first], farEnd[last]] = [last, first];
  }

  return ends.flatMap((_, start) => {
    if (partner[start] >= 0 || farEnd[start] < start) return [];
    const chain: Track = [];
    for (let end = start; end >= 0; end = partner[end ^ 1]) {
      chain.push(...(end % 2 === 0 ? tracks[end >> 1] : tracks[end >> 1].toReversed()));
    }
    return [chain];
  });
}
