import {
  addScaled,
  mmPerPixelAt,
  pixelDistance,
  project,
  type ImageSize,
  type Pixel,
  type View,
} from '../geometry';
import { median } from '../math';
import type { FloatImage } from '../image';
import { filledVoxels, type Volume } from '../projector';
import type { Centerline } from '../trace';

/** The likelihood from which a voxel counts as found, as in the benchmark. */
const CONFIDENT = 0.6;
/** The detector and our smoothing spread a vessel's contrast this far beyond its wall. */
const EDGE_PX = 1.5;

/** A voxel with this much lumen is part of a vessel; the thinnest fill about a fifth of one. */
const SOME_LUMEN = 0.1;

/** The share of a view's contrast that lies under a shadow. */
export function explainedShare(shadow: Uint8Array, { values }: FloatImage): number {
  let [covered, total] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    covered += values[at] * shadow[at];
    total += values[at];
  }
  return covered / total;
}

/** One byte a pixel, full from the contrast of a middling vessel on. */
export function unexplainedContrast(shadow: Uint8Array, { values }: FloatImage): Uint8Array {
  const covered: number[] = [];
  for (let at = 0; at < values.length; at++) if (shadow[at]) covered.push(values[at]);
  const perPlain = 255 / (median(covered) || Number.MIN_VALUE);
  const opacities = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) {
    if (values[at] > 0 && !shadow[at]) opacities[at] = Math.min(255, perPlain * values[at]);
  }
  return opacities;
}

export function lumenShadow(lumen: Volume, view: View): Uint8Array {
  return shadowOf(lumen, view, SOME_LUMEN, EDGE_PX);
}

/** Confident voxels mark only a vessel's middle, so on a centerline they count for its whole width. */
export function likelihoodShadow(
  volume: Volume,
  view: View,
  lines: readonly Centerline[],
): Uint8Array {
  const shadow = shadowOf(volume, view, CONFIDENT, 0);
  return paintLines(shadow.slice(), view, lines, (at) => shadow[at] === 1);
}

/** All that the lines cover, at their whole width. */
export function linesShadow(view: View, lines: readonly Centerline[]): Uint8Array {
  return paintLines(new Uint8Array(view.rows * view.columns), view, lines, () => true);
}

function paintLines(
  covered: Uint8Array,
  view: View,
  lines: readonly Centerline[],
  counts: (at: number) => boolean,
): Uint8Array {
  for (const { points } of lines) {
    points.slice(1).forEach((end, index) => {
      const start = points[index];
      const steps = Math.ceil(pixelDistance(start, end));
      for (let step = 0; step < steps; step++) {
        const x = Math.round(start.x + ((end.x - start.x) * step) / steps);
        const y = Math.round(start.y + ((end.y - start.y) * step) / steps);
        if (x < 0 || x >= view.columns || !counts(y * view.columns + x)) continue;
        paintDisc(covered, view, { x, y }, start.radiusPx + EDGE_PX);
      }
    });
  }
  return covered;
}

function shadowOf(
  { size, voxelMm, originMm, values }: Volume,
  view: View,
  least: number,
  marginPx: number,
): Uint8Array {
  const shadow = new Uint8Array(view.rows * view.columns);
  for (const at of filledVoxels(values)) {
    if (values[at] < least) continue;
    const [x, row] = [at % size[0], Math.floor(at / size[0])];
    const centre = addScaled(originMm, [x, row % size[1], Math.floor(row / size[1])], voxelMm);
    // The circle round a voxel's face, so that neighbours leave no gap.
    const radiusPx = (Math.SQRT1_2 * voxelMm) / mmPerPixelAt(view, centre);
    paintDisc(shadow, view, project(view, centre), radiusPx + marginPx);
  }
  return shadow;
}

function paintDisc(image: Uint8Array, size: ImageSize, centre: Pixel, radiusPx: number): void {
  const lastRow = Math.min(size.rows - 1, centre.y + radiusPx);
  for (let row = Math.max(0, Math.ceil(centre.y - radiusPx)); row <= lastRow; row++) {
    const halfWidth = Math.sqrt(Math.max(0, radiusPx ** 2 - (row - centre.y) ** 2));
    const first = Math.max(0, Math.ceil(centre.x - halfWidth));
    const last = Math.min(size.columns - 1, Math.floor(centre.x + halfWidth));
    for (let column = first; column <= last; column++) image[row * size.columns + column] = 1;
  }
}
