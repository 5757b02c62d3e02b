import type { Problem, Voxels } from './voxels';

const SHARPEN = 1.18;
const SIDE_WEIGHT = 0.3;
const SPREAD_COST = 0.1;

/** Six for each voxel: before and after it along each axis, or `count` where there is none. */
export function findNeighbours({ projections: [a, b] }: Problem, voxels: Voxels): Int32Array {
  const { count, rowStarts } = voxels;
  const [inA, inB] = voxels.pixels;
  const keys = new Float64Array(count + 1).fill(Infinity);
  const strides = [1, b.columns + 1, (a.columns + 1) * (b.columns + 1)];
  for (let row = 0, at = 0; at < count; row++) {
    for (; at < rowStarts[row + 1]; at++)
      keys[at] = row * strides[2] + a.columnOf[inA[at]] * strides[1] + b.columnOf[inB[at]];
  }
  const neighbours = new Int32Array(6 * count).fill(count);
  strides.forEach((stride, axis) => {
    for (let at = 0, ahead = 0; at < count; at++) {
      const wanted = keys[at] + stride;
      while (keys[ahead] < wanted) ahead++;
      if (keys[ahead] !== wanted) continue;
      neighbours[2 * (axis * count + at) + 1] = ahead;
      neighbours[2 * (axis * count + ahead)] = at;
    }
  });
  return neighbours;
}

export function favourVessels(problem: Problem, voxels: Voxels, last: boolean): void {
  const { count, iodine, arrival } = voxels;
  const neighbours = findNeighbours(problem, voxels);
  let from = new Float32Array(3 * (count + 1));
  let to = new Float32Array(3 * (count + 1));
  let before = 0;
  for (let at = 0; at < count; at++) {
    from[3 * at] = iodine[at];
    from[3 * at + 1] = iodine[at] * arrival[at];
    from[3 * at + 2] = iodine[at] * arrival[at] * arrival[at];
    before += iodine[at];
  }
  for (let axis = 0; axis < 3; axis++) {
    for (let at = 0; at < count; at++) {
      const p = 3 * neighbours[2 * (axis * count + at)];
      const q = 3 * neighbours[2 * (axis * count + at) + 1];
      for (let k = 0; k < 3; k++)
        to[3 * at + k] =
          (1 - 2 * SIDE_WEIGHT) * from[3 * at + k] + SIDE_WEIGHT * (from[p + k] + from[q + k]);
    }
    [from, to] = [to, from];
  }
  let after = 0;
  for (let at = 0; at < count; at++) {
    const amount = from[3 * at] + 1e-30;
    const mean = from[3 * at + 1] / amount;
    const variance = Math.max(0, from[3 * at + 2] / amount - mean * mean);
    arrival[at] = Math.min(mean, problem.layerCount - 1.001);
    if (!last) iodine[at] = amount ** SHARPEN / (1 + SPREAD_COST * variance);
    after += iodine[at];
  }
  for (let at = 0; at < count; at++) iodine[at] *= before / after;
}
