import type { Crossings } from './crossings';
import type { Problem } from '../problem';
import type { Voxels } from './voxels';

/** In units of the noise: a fainter voxel is dropped, and one this strong gains its neighbours. */
const FADED_SDS = 0.1;
const GROWING_SDS = 1;

/** Drops the voxels that have faded, and lets the others grow back into the crossings beside them. */
export function renewVoxels(
  { projections: [a, b], noise }: Problem,
  crossings: Crossings,
  voxels: Voxels,
): Voxels {
  const { count, rowStarts, pixels } = voxels;
  // A new voxel copies one of a second, faint set.
  const iodine = new Float32Array(2 * count).fill(FADED_SDS * noise);
  iodine.set(voxels.iodine);
  crossings.clear();
  for (let row = 0, at = 0; at < count; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      if (iodine[at] < FADED_SDS * noise) continue;
      crossings.choose(row, a.columnOf[pixels[0][at]], b.columnOf[pixels[1][at]], at);
    }
  }
  for (let row = 0, at = 0; at < count; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      if (iodine[at] < GROWING_SDS * noise) continue;
      const columnA = a.columnOf[pixels[0][at]];
      const columnB = b.columnOf[pixels[1][at]];
      for (let step = -1; step <= 1; step += 2) {
        crossings.choose(row + step, columnA, columnB, count + at);
        crossings.choose(row, columnA + step, columnB, count + at);
        crossings.choose(row, columnA, columnB + step, count + at);
      }
    }
  }
  return crossings.collect(iodine, twice(voxels.arrival), twice(voxels.lag));
}

function twice(values: Float32Array): Float32Array {
  const both = new Float32Array(2 * values.length);
  both.set(values);
  both.set(values, values.length);
  return both;
}
