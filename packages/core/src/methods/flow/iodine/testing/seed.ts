import type { Crossings } from './crossings';
import type { Problem } from '../problem';
import { seedsOf } from '../seed';
import type { Voxels } from './voxels';
import { LAYERS_PER_BIN } from '../../tuning';

/** In units of the noise: a crossing that would get less iodine is left out. */
const LEAST_SEED_SDS = 0.05;
/** A voxel's arrival is the mean over this many bins each side of its likeliest. */
const MODE_REACH = 2;

/** Shares each bin of each pixel among the other view's pixels in its row, by what they hold of it. */
export function seedVoxels(problem: Problem, crossings: Crossings): Voxels {
  const {
    projections: [a, b],
    spectra: [{ bins }],
    pencil,
    noise,
  } = problem;
  const shares = new Float64Array(bins);
  const iodine: number[] = [];
  const arrival: number[] = [];
  for (let row = 0; row < pencil.rows.count; row++) {
    const [ofA, ofB, inRow] = seedsOf(problem, row);
    for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
      let first = bins;
      let last = -1;
      for (let bin = 0; bin < bins; bin++) {
        const amount = ofA[(pixelA - a.rowStarts[row]) * bins + bin];
        shares[bin] = amount && amount / inRow[bin];
        if (amount === 0) continue;
        first = Math.min(first, bin);
        last = bin;
      }
      for (let pixelB = b.rowStarts[row]; pixelB < b.rowStarts[row + 1]; pixelB++) {
        const start = (pixelB - b.rowStarts[row]) * bins;
        let likeliest = first;
        let most = 0;
        for (let bin = first; bin <= last; bin++) {
          const amount = shares[bin] * ofB[start + bin];
          if (amount <= most) continue;
          most = amount;
          likeliest = bin;
        }
        let sum = 0;
        let moment = 0;
        for (
          let bin = Math.max(first, likeliest - MODE_REACH);
          bin <= Math.min(last, likeliest + MODE_REACH);
          bin++
        ) {
          sum += shares[bin] * ofB[start + bin];
          moment += shares[bin] * ofB[start + bin] * bin;
        }
        if (!(sum > LEAST_SEED_SDS * noise)) continue;
        crossings.choose(row, a.columnOf[pixelA], b.columnOf[pixelB], iodine.length);
        iodine.push(sum);
        arrival.push(Math.min((LAYERS_PER_BIN * moment) / sum, problem.layers.count - 1.001));
      }
    }
  }
  return crossings.collect(iodine, arrival, new Float32Array(iodine.length));
}
