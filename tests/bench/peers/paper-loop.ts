import type { AnnotatedView } from '@vessel3d/core/methods/likelihood';
import type { Volume } from '@vessel3d/core/projector';
import type { Grid } from '../support/score';
import { AnnotatedImage, ARRIVAL, DISTANCE, RADIUS, SPEED } from './annotated-image';

/** The paper's volume: 512 voxels of 1 mm each way, about the isocentre. */
export const PAPER_GRID: Grid = { size: [512, 512, 512], voxelMm: 1, originMm: [-256, -256, -256] };
export const PAPER_REACH_MM = 5;

/**
 * Section 3 of Frisken et al. as printed: every voxel is projected and looks up its nearest
 * segments. It is spared what it can be: it leaves a voxel at the first empty pixel, and reads one
 * segment a view, where the paper interpolates between four pixels.
 */
export function paperLoop(views: readonly AnnotatedView[], grid: Grid): Volume {
  const [a, b] = views.map((view) => new AnnotatedImage(view, PAPER_REACH_MM));
  const maxima = a.maxima.map((value, n) => Math.max(value, b.maxima[n]));
  const { size, originMm, voxelMm } = grid;
  const values = new Float32Array(size[0] * size[1] * size[2]);
  const [inA, inB] = [new Float64Array(4), new Float64Array(4)];
  const confidence = (n: number): number =>
    Math.max(0, Math.min(1, (0.1 - Math.abs(inA[n] - inB[n]) / maxima[n]) / 0.08));

  const fillRow = (first: number, yMm: number, zMm: number): void => {
    for (let i = 0; i < size[0]; i++) {
      const xMm = originMm[0] + i * voxelMm;
      if (!lookUp(a, xMm, yMm, zMm, inA) || !lookUp(b, xMm, yMm, zMm, inB)) continue;
      const near = 1 - Math.min(1, Math.max(inA[DISTANCE], inB[DISTANCE]) / PAPER_REACH_MM);
      values[first + i] = near * confidence(RADIUS) * confidence(ARRIVAL) * confidence(SPEED);
    }
  };
  for (let z = 0; z < size[2]; z++) {
    for (let y = 0; y < size[1]; y++) {
      fillRow((z * size[1] + y) * size[0], originMm[1] + y * voxelMm, originMm[2] + z * voxelMm);
    }
  }
  return { ...grid, values };
}

function lookUp(
  image: AnnotatedImage,
  x: number,
  y: number,
  z: number,
  into: Float64Array,
): boolean {
  const m = image.matrix;
  const depthMm = m[8] * x + m[9] * y + m[10] * z + m[11];
  const perDepth = 1 / depthMm;
  const column = (m[0] * x + m[1] * y + m[2] * z + m[3]) * perDepth;
  const row = (m[4] * x + m[5] * y + m[6] * z + m[7]) * perDepth;
  if (column < 0 || row < 0 || column > image.columns - 1 || row > image.rows - 1) return false;
  const segment = image.nearest[((row + 0.5) | 0) * image.columns + ((column + 0.5) | 0)];
  if (segment >= 0) image.read(segment, column, row, depthMm, into);
  return segment >= 0;
}
