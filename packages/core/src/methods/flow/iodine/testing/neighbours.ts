import type { Crossings } from './crossings';
import type { Problem } from '../problem';
import type { Voxels } from './voxels';

/** For each axis, two numbers a voxel: the voxels before and after it, or `count` where there is none. */
export type Neighbours = readonly [Int32Array, Int32Array, Int32Array];

export function findNeighbours(
  { projections: [a, b] }: Problem,
  crossings: Crossings,
  voxels: Voxels,
): Neighbours {
  const { count, rowStarts, pixels } = voxels;
  const [byRow, byA, byB] = [0, 1, 2].map(() => new Int32Array(2 * count).fill(count));
  const join = (pairs: Int32Array, at: number, next: number): void => {
    if (next < 0) return;
    pairs[2 * at + 1] = next;
    pairs[2 * next] = at;
  };
  for (let row = 0, at = 0; at < count; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      const columnA = a.columnOf[pixels[0][at]];
      const columnB = b.columnOf[pixels[1][at]];
      join(byRow, at, crossings.voxelAt(row + 1, columnA, columnB));
      join(byA, at, crossings.voxelAt(row, columnA + 1, columnB));
      join(byB, at, crossings.voxelAt(row, columnA, columnB + 1));
    }
  }
  return [byRow, byA, byB];
}

/**
 * Blurs three numbers a voxel, giving `side` of each to either neighbour along every axis. The
 * arrays end with one more voxel of zeros. `values` is used up.
 */
export function blurTriples(
  neighbours: Neighbours,
  values: Float32Array,
  side: number,
): Float32Array {
  let from = values;
  let to: Float32Array = new Float32Array(values.length);
  const own = 1 - 2 * side;
  for (const pairs of neighbours) {
    for (let pair = 0, at = 0; pair < pairs.length; pair += 2, at += 3) {
      const before = 3 * pairs[pair];
      const after = 3 * pairs[pair + 1];
      to[at] = own * from[at] + side * (from[before] + from[after]);
      to[at + 1] = own * from[at + 1] + side * (from[before + 1] + from[after + 1]);
      to[at + 2] = own * from[at + 2] + side * (from[before + 2] + from[after + 2]);
    }
    [from, to] = [to, from];
  }
  return from;
}
