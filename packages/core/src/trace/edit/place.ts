import { pixelDistance, type Pixel } from '../../geometry';
import type { Centerline, CenterlinePoint } from '../annotation';

export interface LinePlace {
  lineId: string;
  index: number;
}

export function nearestPoint(
  lines: readonly Centerline[],
  pixel: Pixel,
  withinPx: number,
): LinePlace | null {
  let nearest: LinePlace | null = null;
  let nearestPx = Infinity;
  for (const line of lines) {
    line.points.forEach((point, index) => {
      const distancePx = pixelDistance(point, pixel);
      if (distancePx > withinPx || distancePx >= nearestPx) return;
      nearest = { lineId: line.id, index };
      nearestPx = distancePx;
    });
  }
  return nearest;
}

/** Undefined for a place that an earlier edit has removed. */
export function lineAt(lines: readonly Centerline[], place: LinePlace): Centerline | undefined {
  return lines.find(({ id, points }) => id === place.lineId && place.index in points);
}

/** The line with other points. It is the user's from now on, so detection leaves it alone. */
export function edited(line: Centerline, points: CenterlinePoint[]): Centerline {
  return { ...line, origin: line.origin === 'detected' ? 'traced' : line.origin, points };
}

export function withParent(line: Centerline, parentId: string | undefined): Centerline {
  const { id, origin, points } = line;
  return parentId === undefined ? { id, origin, points } : { id, origin, parentId, points };
}
