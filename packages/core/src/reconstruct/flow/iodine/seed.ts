import type { Crossings } from './crossings';
import type { Problem } from './problem';
import { rowSpectrum } from './spectra';
import type { Voxels } from './voxels';

/** In units of the noise: a crossing that would get less iodine is left out. */
const LEAST_SEED_SDS = 0.05;
/** A voxel's arrival is the mean over this many layers each side of its likeliest. */
const MODE_REACH = 3;
const SEED_POWER = 2;

/** Shares each layer of each pixel among the other view's pixels in its row, by what they hold of it. */
export function seedVoxels(problem: Problem, crossings: Crossings): Voxels {
  const {
    projections: [a, b],
    pencil,
    noise,
  } = problem;
  const layerCount = problem.layers.count;
  const [ofA, ofB] = problem.spectra.map((spectra) => sharpened(spectra, layerCount));
  const shares = new Float64Array(layerCount);
  const iodine: number[] = [];
  const arrival: number[] = [];
  for (let row = 0; row < pencil.rows.count; row++) {
    const [inRowA, inRowB] = [
      rowSpectrum(a, ofA, layerCount, row),
      rowSpectrum(b, ofB, layerCount, row),
    ];
    for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
      let first = layerCount;
      let last = -1;
      for (let layer = 0; layer < layerCount; layer++) {
        const amount = ofA[pixelA * layerCount + layer];
        shares[layer] = amount && (2 * amount) / (inRowA[layer] + inRowB[layer]);
        if (amount === 0) continue;
        first = Math.min(first, layer);
        last = layer;
      }
      for (let pixelB = b.rowStarts[row]; pixelB < b.rowStarts[row + 1]; pixelB++) {
        const start = pixelB * layerCount;
        let likeliest = first;
        let most = 0;
        for (let layer = first; layer <= last; layer++) {
          const amount = shares[layer] * ofB[start + layer];
          if (amount <= most) continue;
          most = amount;
          likeliest = layer;
        }
        let sum = 0;
        let moment = 0;
        for (
          let layer = Math.max(first, likeliest - MODE_REACH);
          layer <= Math.min(last, likeliest + MODE_REACH);
          layer++
        ) {
          sum += shares[layer] * ofB[start + layer];
          moment += shares[layer] * ofB[start + layer] * layer;
        }
        if (!(sum > LEAST_SEED_SDS * noise)) continue;
        crossings.choose(row, a.columnOf[pixelA], b.columnOf[pixelB], iodine.length);
        iodine.push(sum);
        arrival.push(Math.min(moment / sum, layerCount - 1.001));
      }
    }
  }
  return crossings.collect(iodine, arrival);
}

function sharpened(spectra: Float32Array, layerCount: number): Float32Array {
  const result = new Float32Array(spectra.length);
  for (let start = 0; start < spectra.length; start += layerCount) {
    let [before, after] = [0, 0];
    for (let at = start; at < start + layerCount; at++) {
      before += spectra[at];
      after += result[at] = spectra[at] && spectra[at] ** SEED_POWER;
    }
    for (let at = start; at < start + layerCount; at++) result[at] *= after && before / after;
  }
  return result;
}
