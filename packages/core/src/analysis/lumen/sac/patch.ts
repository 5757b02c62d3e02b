import {
  addScaled,
  cross,
  pixelSizeMm,
  pixelsPerMm,
  scale,
  squareTo,
  type Ball,
  type Camera,
} from '../../../geometry';
import { floatImage, shrink } from '../../../image';
import type { Exposure } from '../exposure';
import type { Rays } from './ellipsoid';

/** The pixels of one view round a sac. */
export interface Patch extends Rays {
  camera: Camera;
  left: number;
  top: number;
  /** Each pixel's place in the whole image. */
  pixels: Int32Array;
}

/** A patch with its values, and the mm of known lumen along each ray. */
export interface SacView extends Patch {
  values: Float32Array;
  noise: number;
  blurPx: number;
  mayBeShifted?: boolean;
  /** No bolus passes, so the sac is as dense as its parent. */
  isEvenlyFilled?: boolean;
  parentMm: Float32Array;
  clutterMm: Float32Array;
}

/** Room for a sac that is larger than its guess, and for background beyond it. */
const REACH = { radii: 1.5, marginPx: 6 };

/** Null if the view does not hold the whole ball. */
export function patchAround(camera: Camera, { centre, radiusMm }: Ball): Patch | null {
  const { x, y } = camera.project(centre);
  const radiusPx = radiusMm / pixelSizeMm(camera, centre);
  if (!(Math.min(x, y, camera.columns - 1 - x, camera.rows - 1 - y) > radiusPx)) return null;
  const reachPx = REACH.radii * radiusPx + REACH.marginPx;
  const [left, top] = [x, y].map((at) => Math.max(0, Math.ceil(at - reachPx)));
  const columns = Math.min(camera.columns, Math.ceil(x + reachPx)) - left;
  const rows = Math.min(camera.rows, Math.ceil(y + reachPx)) - top;

  const direction = camera.rayAt(centre);
  const [u, v] = [squareTo(direction), cross(direction, squareTo(direction))];
  const [a, b] = [u, v].map((axis) => pixelsPerMm(camera, centre, axis));
  const determinant = a.x * b.y - a.y * b.x;
  const across = scale(addScaled(scale(u, b.y), v, -a.y), 1 / determinant);
  const down = scale(addScaled(scale(v, a.x), u, -b.x), 1 / determinant);
  const origin = addScaled(addScaled(centre, across, left - x), down, top - y);
  const pixels = new Int32Array(rows * columns).map(
    (_, at) => (top + Math.floor(at / columns)) * camera.columns + left + (at % columns),
  );
  return { camera, left, top, rows, columns, pixels, direction, origin, steps: [across, down] };
}

export function valuesIn({ pixels }: Patch, exposure: Exposure): Float32Array {
  return Float32Array.from(pixels, (pixel) => exposure.valueAt(pixel));
}

/** With each square of `factor` pixels as one. It keeps the camera and the pixels' places of the finer view. */
export function coarser(view: SacView, factor: number): SacView {
  const [{ rows, columns, values }, parent, clutter] = [
    view.values,
    view.parentMm,
    view.clutterMm,
  ].map((all) => shrink(floatImage(view, all), factor));
  const [across, down] = view.steps;
  return {
    ...view,
    rows,
    columns,
    values,
    parentMm: parent.values,
    clutterMm: clutter.values,
    origin: addScaled(addScaled(view.origin, across, (factor - 1) / 2), down, (factor - 1) / 2),
    steps: [scale(across, factor), scale(down, factor)],
    noise: view.noise / factor,
    blurPx: view.blurPx / factor,
  };
}
