import { angleAt, type Pencil } from './pencil';
import { MAGNIFICATION } from '../tuning';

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
      if (!(offA < MAGNIFICATION.deepestMm && offB < MAGNIFICATION.deepestMm)) continue;
      const heightMm = depthA * Math.sin(swingA) * rows.step;
      inA[at] = voxelMm ** 2 / (heightMm * depthA * columns[0].step);
      inB[at] = voxelMm ** 2 / (heightMm * depthB * columns[1].step);
    }
  }
  return [inA, inB];
}
