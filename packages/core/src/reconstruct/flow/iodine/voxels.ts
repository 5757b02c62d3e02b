import { angleAt, type Pencil } from './pencil';
import type { Projection } from './projection';

/** What is measured, and where. */
export interface Problem {
  pencil: Pencil;
  projections: readonly [Projection, Projection];
  layerCount: number;
  /** The attenuation that stands one standard deviation above the noise. */
  noise: number;
}

/** The voxels that may hold iodine, ordered by row, then by their pixel in each view. */
export interface Voxels {
  count: number;
  /** Each row's first voxel, and then the count. */
  rowStarts: Int32Array;
  pixels: readonly [Int32Array, Int32Array];
  /** The attenuation that a voxel would add to a pixel if it lay at the pencil's centre. */
  iodine: Float32Array;
  /** In layers. A voxel lies in one vessel, so it has one arrival. */
  arrival: Float32Array;
}

export function createVoxels(capacity: number, rows: number): Voxels {
  return {
    count: 0,
    rowStarts: new Int32Array(rows + 1),
    pixels: [new Int32Array(capacity), new Int32Array(capacity)],
    iodine: new Float32Array(capacity),
    arrival: new Float32Array(capacity),
  };
}

/** Drops, in place, the voxels with less iodine than `least`. */
export function dropFaded(voxels: Voxels, least: number): void {
  const { rowStarts, iodine, arrival } = voxels;
  const [inA, inB] = voxels.pixels;
  let kept = 0;
  for (let row = 0, at = 0; row < rowStarts.length - 1; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      if (!(iodine[at] >= least)) continue;
      inA[kept] = inA[at];
      inB[kept] = inB[at];
      iodine[kept] = iodine[at];
      arrival[kept++] = arrival[at];
    }
    rowStarts[row + 1] = kept;
  }
  voxels.count = kept;
}

/** No head reaches further from the centre along a ray. */
const DEEPEST_MM = 180;

/**
 * For each view, by column in the first and column in the second: how much more a voxel adds to its
 * pixel than one at the centre, where rays are further apart. 0 where the rays cross outside the head.
 */
export function magnifications(pencil: Pencil): [Float32Array, Float32Array] {
  const { columns, rows, baselineMm, voxelMm } = pencil;
  const [inA, inB] = [0, 1].map(() => new Float32Array(columns[0].count * columns[1].count));
  for (let a = 0, at = 0; a < columns[0].count; a++) {
    const swingA = angleAt(columns[0], a);
    for (let b = 0; b < columns[1].count; b++, at++) {
      const swingB = angleAt(columns[1], b);
      const depthA = (baselineMm * Math.sin(swingB)) / Math.sin(swingB - swingA);
      const depthB = (depthA * Math.sin(swingA)) / Math.sin(swingB);
      const offA = Math.abs(depthA - voxelMm / columns[0].step);
      const offB = Math.abs(depthB - voxelMm / columns[1].step);
      if (!(offA < DEEPEST_MM && offB < DEEPEST_MM)) continue;
      const heightMm = depthA * Math.sin(swingA) * rows.step;
      inA[at] = voxelMm ** 2 / (heightMm * depthA * columns[0].step);
      inB[at] = voxelMm ** 2 / (heightMm * depthB * columns[1].step);
    }
  }
  return [inA, inB];
}
