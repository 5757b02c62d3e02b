import { addScaled, distance, subtract, type Pixel, type Vec3 } from '../../../geometry';
import { pixelSizeMm, type Camera } from './camera';
import type { Knot } from './stations';

/** A short piece of vessel in one view. Swept along a centerline, discs add up to its chords. */
export interface Disc extends Pixel, Knot {
  radiusPx: number;
  lengthMm: number;
}

/** The blur of the focal spot, the detector and the mask's shift together, before it is measured. */
export const USUAL_BLUR_PX = 0.8;
/** Beyond this, a disc's blurred edge adds nothing. */
export const DISC_EDGE_PX = 2;

/** The discs between two knots, close enough to leave little ripple. */
export function discsBetween(camera: Camera, from: Knot, to: Knot): Disc[] {
  const mmPerPixel = pixelSizeMm(camera, to.position);
  const [course, wholeMm] = [
    subtract(to.position, from.position),
    distance(from.position, to.position),
  ];
  const count = Math.max(1, Math.round(wholeMm / Math.max(mmPerPixel, to.radiusMm / 4)));
  const discs: Disc[] = [];
  for (let step = 1; step <= count; step++) {
    const position = addScaled(from.position, course, step / count);
    const radiusMm = from.radiusMm + (step / count) * (to.radiusMm - from.radiusMm);
    const { x, y } = camera.project(position);
    discs.push({
      position,
      radiusMm,
      x,
      y,
      radiusPx: radiusMm / mmPerPixel,
      lengthMm: wholeMm / count,
    });
  }
  return discs;
}

/** The mm of lumen that a disc adds to the ray through a pixel. */
export function discDepthMm(
  { x, y, radiusPx, lengthMm }: Disc,
  column: number,
  row: number,
): number {
  const inside = (radiusPx - Math.sqrt((column - x) ** 2 + (row - y) ** 2)) / DISC_EDGE_PX;
  if (inside <= -1) return 0;
  return inside >= 1 ? lengthMm : (lengthMm * (2 + inside * (3 - inside * inside))) / 4;
}

/** Whether a point lies within `reachMm` of a line, and no further along it than `alongMm`. */
export function liesAlong(
  point: Vec3,
  { position, tangent }: { position: Vec3; tangent: Vec3 },
  reachMm: number,
  alongMm: number,
): boolean {
  const [x, y, z] = [point[0] - position[0], point[1] - position[1], point[2] - position[2]];
  const along = x * tangent[0] + y * tangent[1] + z * tangent[2];
  return Math.abs(along) <= alongMm && x * x + y * y + z * z - along * along <= reachMm ** 2;
}
