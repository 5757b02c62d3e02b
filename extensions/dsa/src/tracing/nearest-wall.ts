import { pixelDistance, type Pixel } from '@vessel3d/core/geometry';
import { outlineOf, type Centerline, type LinePlace } from '@vessel3d/core/trace';

const outlines = new WeakMap<Centerline, [Pixel[], Pixel[]]>();

/** A line's two walls, point for point. Lines never change, so they are computed once. */
export function wallsOf(line: Centerline): [Pixel[], Pixel[]] {
  const walls = outlines.get(line) ?? outlineOf(line);
  outlines.set(line, walls);
  return walls;
}

/** The place whose wall is nearest to the pixel, if any is within reach. */
export function nearestWall(
  lines: readonly Centerline[],
  pixel: Pixel,
  withinPx: number,
): LinePlace | null {
  let nearest: LinePlace | null = null;
  let nearestPx = withinPx;
  for (const line of lines) {
    for (const wall of wallsOf(line)) {
      for (let index = 0; index < wall.length; index++) {
        const distancePx = pixelDistance(wall[index], pixel);
        if (distancePx > nearestPx) continue;
        nearest = { lineId: line.id, index };
        nearestPx = distancePx;
      }
    }
  }
  return nearest;
}
