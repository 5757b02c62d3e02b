// The forward model: a vessel is flat discs swept along its centerline, each weighted by its length
// in 3D. They add up to the chord through the tube, from any direction.
import {
  distance,
  pixelSizeMm,
  pointBetween,
  type Camera,
  type ImageSize,
  type Pixel,
} from '../geometry';
import type { Station } from '../vessel';

/** A short piece of vessel in one view. */
export interface Disc extends Pixel, Station {
  radiusPx: number;
  lengthMm: number;
}

/** A part of an image. */
export interface Window extends ImageSize {
  left: number;
  top: number;
}

/** To each side of a disc's rim, as a detector blurs it. */
export const DISC_EDGE_PX = 2;

/** From just beyond one point to the next. By default they are as far apart as a blurred edge allows. */
export function discsBetween(camera: Camera, from: Station, to: Station, stepMm?: number): Disc[] {
  const mmPerPixel = pixelSizeMm(camera, to.position);
  const wholeMm = distance(from.position, to.position);
  const count = Math.max(
    1,
    Math.round(wholeMm / (stepMm ?? Math.max(mmPerPixel, to.radiusMm / 4))),
  );
  const discs: Disc[] = [];
  for (let step = 1; step <= count; step++) {
    const position = pointBetween(from.position, to.position, step / count);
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
  { x, y, radiusPx, lengthMm }: Omit<Disc, keyof Station>,
  column: number,
  row: number,
  edgePx = DISC_EDGE_PX,
): number {
  const inside = (radiusPx - Math.sqrt((column - x) ** 2 + (row - y) ** 2)) / edgePx;
  if (inside <= -1) return 0;
  return inside >= 1 ? lengthMm : (lengthMm * (2 + inside * (3 - inside * inside))) / 4;
}

interface Casting<Cast> {
  edgePx?: number;
  /** Such as the iodine in a disc at some time. */
  weightOf?: (disc: Cast) => number;
  /** The image to add to. */
  onto?: Float32Array;
}

/** The mm of lumen along each ray of a window. */
export function shadowIn<Cast extends Omit<Disc, keyof Station>>(
  { left, top, rows, columns }: Window,
  discs: readonly Cast[],
  { edgePx = DISC_EDGE_PX, weightOf, onto = new Float32Array(rows * columns) }: Casting<Cast> = {},
): Float32Array {
  for (const disc of discs) {
    const weight = weightOf?.(disc) ?? 1;
    if (!weight) continue;
    const reach = disc.radiusPx + edgePx;
    const lastRow = Math.min(top + rows - 1, disc.y + reach);
    const lastColumn = Math.min(left + columns - 1, disc.x + reach);
    for (let row = Math.max(top, Math.ceil(disc.y - reach)); row <= lastRow; row++) {
      for (let column = Math.max(left, Math.ceil(disc.x - reach)); column <= lastColumn; column++) {
        onto[(row - top) * columns + column - left] +=
          weight * discDepthMm(disc, column, row, edgePx);
      }
    }
  }
  return onto;
}
