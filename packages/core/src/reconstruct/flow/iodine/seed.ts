import { rowSpectrum } from './spectra';
import { createVoxels, type Problem, type Voxels } from './voxels';

/** A crossing is left out when it would take less than this share of its fainter pixel. */
const LEAST_SEED_SHARE = 0.001;
/** A voxel's arrival is the mean over this many layers each side of its likeliest. */
const MODE_REACH = 3;

export function candidateCount({ projections: [a, b] }: Pick<Problem, 'projections'>): number {
  let count = 0;
  for (let row = 1; row < a.rowStarts.length; row++) {
    count += (a.rowStarts[row] - a.rowStarts[row - 1]) * (b.rowStarts[row] - b.rowStarts[row - 1]);
  }
  return count;
}

/** Shares each layer of each pixel among the other view's pixels in its row, by what they hold of it. */
export function seedVoxels(
  problem: Problem,
  spectra: readonly Float32Array[],
  inHead: Float32Array,
): Voxels {
  const {
    projections: [a, b],
    layerCount,
    pencil,
  } = problem;
  const voxels = createVoxels(candidateCount(problem), pencil.rows.count);
  const [ofA, ofB] = spectra;
  const totalsB = totals(ofB, layerCount);
  const totalsA = totals(ofA, layerCount);
  const shares = new Float64Array(layerCount);
  for (let row = 0; row < pencil.rows.count; row++) {
    const [inRowA, inRowB] = [
      rowSpectrum(a, ofA, layerCount, row),
      rowSpectrum(b, ofB, layerCount, row),
    ];
    for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
      let [first, last] = [layerCount, -1];
      for (let layer = 0; layer < layerCount; layer++) {
        const amount = ofA[pixelA * layerCount + layer];
        shares[layer] = amount && (2 * amount) / (inRowA[layer] + inRowB[layer]);
        if (amount) [first, last] = [Math.min(first, layer), layer];
      }
      for (let pixelB = b.rowStarts[row]; pixelB < b.rowStarts[row + 1]; pixelB++) {
        if (!inHead[a.columnOf[pixelA] * b.columns + b.columnOf[pixelB]]) continue;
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
        if (!(sum > LEAST_SEED_SHARE * Math.min(totalsA[pixelA], totalsB[pixelB]))) continue;
        voxels.pixels[0][voxels.count] = pixelA;
        voxels.pixels[1][voxels.count] = pixelB;
        voxels.iodine[voxels.count] = sum;
        voxels.arrival[voxels.count++] = Math.min(moment / sum, layerCount - 1.001);
      }
    }
    voxels.rowStarts[row + 1] = voxels.count;
  }
  return voxels;
}

export function totals(spectra: Float32Array, layerCount: number): Float32Array {
  const sums = new Float32Array(spectra.length / layerCount);
  for (let at = 0; at < spectra.length; at++) sums[Math.floor(at / layerCount)] += spectra[at];
  return sums;
}
