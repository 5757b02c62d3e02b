import { pixelDistance, type Pixel } from '../../geometry';
import { median } from '../../math';
import type { Centerline, CenterlinePoint } from '../annotation';
import { findTurningPoints } from './turning-points';
import type { Vessel } from './vessels';

export interface MeasuredVessel extends Pick<Vessel, 'meets'> {
  points: CenterlinePoint[];
}

/** A stretch of a vessel along which the bolus runs one way. */
interface Part extends MeasuredVessel {
  vessel: number;
  radiusPx: number;
}

/** A smaller difference between a line's two halves is within the error of its arrivals. */
const MIN_DELAY_S = 0.02;

/** Turns each vessel along the flow, and makes the line that it starts from its parent. */
export function orderByFlow(vessels: readonly MeasuredVessel[]): Centerline[] {
  const parts = vessels.flatMap(cutAtTurns);
  const parents: (number | null)[] = parts.map(() => null);
  const descendsFrom = (part: number | null, ancestor: number): boolean =>
    part !== null && (part === ancestor || descendsFrom(parents[part], ancestor));

  const partMet = (own: number, vessel: number | null, end: Pixel): number | null => {
    let [nearest, nearestPx]: [number | null, number] = [null, Infinity];
    parts.forEach((part, i) => {
      if (part.vessel !== vessel || i === own) return;
      const distancePx = Math.min(...part.points.map((point) => pixelDistance(point, end)));
      if (distancePx < nearestPx) [nearest, nearestPx] = [i, distancePx];
    });
    return nearest;
  };

  return parts.map(({ points, meets, radiusPx }, i): Centerline => {
    const met = [partMet(i, meets[0], points[0]), partMet(i, meets[1], points[points.length - 1])];
    const [firstPx, lastPx] = met.map((part) => (part === null ? 0 : parts[part].radiusPx));
    const isTrunk = radiusPx > Math.max(firstPx, lastPx);
    const isReversed = runsBackward(points, isTrunk ? 0 : lastPx - firstPx);
    const parent = met[isReversed ? 1 : 0];
    const hasParent = parent !== null && !descendsFrom(parent, i);
    if (hasParent) parents[i] = parent;
    return {
      id: idOf(i),
      origin: 'detected',
      ...(hasParent && { parentId: idOf(parent) }),
      points: isReversed ? points.toReversed() : points,
    };
  });
}

const idOf = (index: number): string => `detected-${index + 1}`;

function cutAtTurns({ points, meets }: MeasuredVessel, vessel: number): Part[] {
  const turns = findTurningPoints(points.flatMap((point) => point.arrivalS ?? []));
  return [0, ...turns].map((first, i) => {
    const part = points.slice(first, (turns[i] ?? points.length) + 1);
    return {
      points: part,
      meets: [i === 0 ? meets[0] : vessel, i === turns.length ? meets[1] : vessel],
      vessel,
      radiusPx: median(part.map((point) => point.radiusPx)),
    };
  });
}

/** By the bolus if it tells; else a branch leaves the wider vessel it meets, and a trunk tapers. */
function runsBackward(points: CenterlinePoint[], widerAtLastPx: number): boolean {
  const change = (valueOf: (point: CenterlinePoint) => number): number => {
    const values = points.map(valueOf);
    const half = Math.floor(values.length / 2);
    return median(values.slice(-half)) - median(values.slice(0, half));
  };
  const delayS = change((point) => point.arrivalS ?? NaN);
  if (Math.abs(delayS) > MIN_DELAY_S) return delayS < 0;
  return (widerAtLastPx || change((point) => point.radiusPx)) > 0;
}
