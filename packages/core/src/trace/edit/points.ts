import type { Pixel } from '../../geometry';
import { MAX_RADIUS_PX, type Centerline, type CenterlinePoint } from '../annotation';
import { distancesAlong } from '../polyline';
import { addLine } from './lines';
import { edited, lineAt, nearestPoint, type LinePlace } from './place';

/** A handle dragged onto the centerline still leaves a vessel. */
const MIN_RADIUS_PX = 0.25;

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

/**
 * Only this point changes, so that all the others stay measurements. Null releases it, and it takes
 * the image's arrival again at the next refit.
 */
export function setArrival(
  lines: readonly Centerline[],
  place: LinePlace,
  arrivalS: number | null,
): Centerline[] {
  const line = lineAt(lines, place);
  if (!line) return [...lines];
  const point = { ...line.points[place.index] };
  if (arrivalS === null) {
    delete point.arrivalByHand;
    if (!line.points.some(isMeasured)) point.arrivalS = null;
  } else {
    point.arrivalS = arrivalS;
    point.arrivalByHand = true;
  }
  return addLine(lines, edited(line, line.points.with(place.index, point)));
}

const isMeasured = (point: CenterlinePoint): boolean =>
  point.arrivalS !== null && !point.arrivalByHand;

/** The line with newly measured points, in which what the user set is set again. */
export function keepHandEdits(line: Centerline, measured: CenterlinePoint[]): Centerline {
  const points = measured.map((point, i): CenterlinePoint => {
    const { radiusPx, radiusByHand, arrivalS, arrivalByHand } = line.points[i];
    return {
      ...point,
      ...(radiusByHand && { radiusPx, radiusByHand }),
      ...(arrivalByHand && { arrivalS, arrivalByHand }),
    };
  });
  return { ...line, points };
}
