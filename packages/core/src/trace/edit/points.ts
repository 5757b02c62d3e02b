import type { Pixel } from '../../geometry';
import { MAX_RADIUS_PX, type Centerline, type CenterlinePoint } from '../annotation';
import { distancesAlong } from '../polyline';
import { addLine } from './lines';
import { edited, lineAt, nearestPoint, type LinePlace } from './place';

/** A handle dragged onto the centerline still leaves a vessel. */
const MIN_RADIUS_PX = 0.25;
/** An arrival's change fades over this many times the distance that the bolus covers in that time. */
const ARRIVAL_FADE = 3;

/** 1 at the edited point, falling smoothly to 0 at the reach. */
function fallOff(distancePx: number, reachPx: number): number {
  if (distancePx === 0) return 1;
  const share = Math.min(Math.abs(distancePx) / reachPx, 1);
  return 1 - share * share * (3 - 2 * share);
}

function weightsAround(line: Centerline, index: number, reachPx: number): number[] {
  const distances = distancesAlong(line);
  return distances.map((distance) => fallOff(distance - distances[index], reachPx));
}

/** Neighbours within the reach follow, and so do the branches that leave from them. */
export function dragPoint(
  lines: readonly Centerline[],
  place: LinePlace,
  to: Pixel,
  reachPx: number,
): Centerline[] {
  const line = lineAt(lines, place);
  if (!line) return [...lines];
  const from = line.points[place.index];
  const result = new Map<string, Centerline>();

  const drag = (dragged: Centerline, index: number, share: number): void => {
    const weights = weightsAround(dragged, index, reachPx).map((weight) => weight * share);
    const points = dragged.points.map((point, i) => ({
      ...point,
      x: point.x + (to.x - from.x) * weights[i],
      y: point.y + (to.y - from.y) * weights[i],
    }));
    result.set(dragged.id, edited(dragged, points));
    for (const branch of lines) {
      if (branch.parentId !== dragged.id || result.has(branch.id)) continue;
      const fork = nearestPoint([dragged], branch.points[0], Infinity);
      if (fork && weights[fork.index] > 0) drag(branch, 0, weights[fork.index]);
    }
  };
  drag(line, place.index, 1);
  return lines.map((other) => result.get(other.id) ?? other);
}

/** Every point that changes is marked as set by hand, so a refit keeps the whole blend. */
export function setRadius(
  lines: readonly Centerline[],
  place: LinePlace,
  radiusPx: number,
  reachPx: number,
): Centerline[] {
  const line = lineAt(lines, place);
  if (!line) return [...lines];
  const wantedPx = Math.min(Math.max(radiusPx, MIN_RADIUS_PX), MAX_RADIUS_PX);
  const weights = weightsAround(line, place.index, reachPx);
  const points = line.points.map((point, i): CenterlinePoint => {
    if (weights[i] === 0) return point;
    const blendedPx = wantedPx * weights[i] + point.radiusPx * (1 - weights[i]);
    return { ...point, radiusPx: blendedPx, radiusByHand: true };
  });
  return addLine(lines, edited(line, points));
}

/** Null releases the point, which takes the image's arrival again at the next refit. */
export function setArrival(
  lines: readonly Centerline[],
  place: LinePlace,
  arrivalS: number | null,
): Centerline[] {
  const line = lineAt(lines, place);
  if (!line) return [...lines];
  if (arrivalS !== null)
    return addLine(lines, edited(line, pinArrival(line, place.index, arrivalS)));
  const released = { ...line.points[place.index] };
  delete released.arrivalByHand;
  if (!line.points.some(isMeasured)) released.arrivalS = null;
  return addLine(lines, edited(line, line.points.with(place.index, released)));
}

const isMeasured = (point: CenterlinePoint): boolean =>
  point.arrivalS !== null && !point.arrivalByHand;

/**
 * The line's points with one arrival set by hand. The change fades slowly enough that the bolus
 * does not seem to run backwards, and stops at the next point that was set by hand.
 */
function pinArrival(line: Centerline, index: number, arrivalS: number): CenterlinePoint[] {
  const distances = distancesAlong(line);
  const changeS = arrivalS - (line.points[index].arrivalS ?? arrivalS);
  const times = line.points.flatMap((point) => point.arrivalS ?? []);
  const transitS = Math.abs(times[times.length - 1] - times[0]);
  const lengthPx = distances[distances.length - 1];
  const fadePx = transitS > 0 ? (ARRIVAL_FADE * Math.abs(changeS) * lengthPx) / transitS : Infinity;
  const reachTo = (pinned: number): number =>
    pinned < 0 ? fadePx : Math.min(fadePx, Math.abs(distances[pinned] - distances[index]));
  const beforePx = reachTo(line.points.findLastIndex((p, i) => i < index && p.arrivalByHand));
  const afterPx = reachTo(line.points.findIndex((p, i) => i > index && p.arrivalByHand));

  return line.points.map((point, i): CenterlinePoint => {
    if (i === index) return { ...point, arrivalS, arrivalByHand: true };
    if (point.arrivalS === null || point.arrivalByHand) return point;
    const weight = fallOff(distances[i] - distances[index], i < index ? beforePx : afterPx);
    return { ...point, arrivalS: point.arrivalS + changeS * weight };
  });
}

/** The line with newly measured points, in which what the user set is set again. */
export function keepHandEdits(line: Centerline, measured: CenterlinePoint[]): Centerline {
  const points = measured.map((point, i): CenterlinePoint => {
    const { radiusPx, radiusByHand } = line.points[i];
    return radiusByHand ? { ...point, radiusPx, radiusByHand } : point;
  });
  return line.points.reduce(
    (result, { arrivalS, arrivalByHand }, i) =>
      arrivalByHand && arrivalS !== null
        ? { ...result, points: pinArrival(result, i, arrivalS) }
        : result,
    { ...line, points },
  );
}
