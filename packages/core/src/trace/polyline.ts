import { distancesBy, resampleCurve } from '../math';
import { between, pixelDistance, type Pixel } from '../geometry';
import type { Centerline } from './annotation';

/** Close enough that the tightest bend stays round. */
export const POINT_SPACING_PX = 2;

export function pathDistances(path: readonly Pixel[]): number[] {
  return distancesBy(path, pixelDistance);
}

export function pathLength(path: readonly Pixel[]): number {
  return pathDistances(path).at(-1) ?? 0;
}

/** Pixels from the line's first point to each of its points. */
export function distancesAlong(line: Centerline): number[] {
  return pathDistances(line.points);
}

/** The unit vector from a to b; along x if they coincide. */
export function direction(a: Pixel, b: Pixel): Pixel {
  const length = pixelDistance(a, b);
  return length === 0 ? { x: 1, y: 0 } : { x: (b.x - a.x) / length, y: (b.y - a.y) / length };
}

/** Unit normals, each from the chord between the points `span` before and after. */
export function normalsOf(path: readonly Pixel[], span = 1): Pixel[] {
  return path.map((_, i) => {
    const along = direction(path[Math.max(i - span, 0)], path[Math.min(i + span, path.length - 1)]);
    return { x: -along.y, y: along.x };
  });
}

/** At least two evenly spaced points, about `stepPx` apart, with the same ends. */
export function resample(path: readonly Pixel[], stepPx: number): Pixel[] {
  return resampleCurve(path, { distance: pixelDistance, between }, stepPx, 1);
}

/** The vessel's two walls. */
export function outlineOf(line: Centerline): [Pixel[], Pixel[]] {
  const normals = normalsOf(line.points, 2);
  const wall = (side: number): Pixel[] =>
    line.points.map(({ x, y, radiusPx }, i) => ({
      x: x + side * radiusPx * normals[i].x,
      y: y + side * radiusPx * normals[i].y,
    }));
  return [wall(1), wall(-1)];
}

/** Evens out jitter with local parabolas, which unlike a mean do not cut the corners of bends. */
export function smoothPath(path: readonly Pixel[], spanOf: (index: number) => number): Pixel[] {
  return path.map((_, i) => {
    const span = Math.min(Math.round(spanOf(i)), i, path.length - 1 - i);
    let [x, y, total] = [0, 0, 0];
    for (let step = -span; step <= span; step++) {
      // Savitzky and Golay's weights for a parabola.
      const weight = 5 * step * step + 1 - 3 * span * (span + 1);
      x += weight * path[i + step].x;
      y += weight * path[i + step].y;
      total += weight;
    }
    return { x: x / total, y: y / total };
  });
}
