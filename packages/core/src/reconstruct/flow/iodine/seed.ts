import type { Crossings } from './crossings';
import type { Problem } from './problem';
import type { Projection } from './projection';
import { LAYERS_PER_BIN, sumSpectra, type Spectra } from './spectra';
import type { Voxels } from './voxels';

/** In units of the noise: a crossing that would get less iodine is left out. */
const LEAST_SEED_SDS = 0.05;
/** A voxel's arrival is the mean over this many bins each side of its likeliest. */
const MODE_REACH = 2;
/** Spectra are broader than the truth, and are narrowed by this power. */
const SEED_POWER = 2;
/** Beyond an edge lies what the other view has more of, and at least this share of what it has. */
const LEAST_UNSEEN_SHARE = 0.03;

/** Shares each bin of each pixel among the other view's pixels in its row, by what they hold of it. */
export function seedVoxels(problem: Problem, crossings: Crossings): Voxels {
  const { projections, pencil, noise, agreement } = problem;
  const [a, b] = projections;
  const spectra = problem.spectra.map((ofView) =>
    reshape(ofView, agreement.arrivalScatter / LAYERS_PER_BIN / Math.SQRT2),
  );
  const [{ bins, values: ofA }, { values: ofB }] = spectra;
  const shares = new Float64Array(bins);
  const iodine: number[] = [];
  const arrival: number[] = [];
  for (let row = 0; row < pencil.rows.count; row++) {
    const [inRowA, inRowB] = projections.map(({ rowStarts }, side) =>
      sumSpectra(spectra[side], rowStarts[row], rowStarts[row + 1]),
    );
    fillBlind(a, spectra[0], row, inRowA, inRowB);
    fillBlind(b, spectra[1], row, inRowB, inRowA);
    for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
      let first = bins;
      let last = -1;
      for (let bin = 0; bin < bins; bin++) {
        const amount = ofA[pixelA * bins + bin];
        shares[bin] = amount && amount / Math.max(inRowA[bin], inRowB[bin]);
        if (amount === 0) continue;
        first = Math.min(first, bin);
        last = bin;
      }
      for (let pixelB = b.rowStarts[row]; pixelB < b.rowStarts[row + 1]; pixelB++) {
        const start = pixelB * bins;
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

function fillBlind(
  { rowStarts, blind }: Projection,
  { bins, values }: Spectra,
  row: number,
  own: Float64Array,
  other: Float64Array,
): void {
  for (let pixel = rowStarts[row]; pixel < rowStarts[row + 1]; pixel++) {
    if (!blind[pixel]) continue;
    values.set(
      other.map((amount, bin) => Math.max(amount - own[bin], LEAST_UNSEEN_SHARE * amount) / 2),
      pixel * bins,
    );
  }
}

/** Narrows each spectrum, and then widens it by the doubt about its clock. */
function reshape({ bins, values }: Spectra, sigmaBins: number): Spectra {
  const result = new Float32Array(values.length);
  const reach = Math.round(2.5 * sigmaBins);
  const bell = Float64Array.from({ length: reach + 1 }, (_, step) =>
    step ? Math.exp(-0.5 * (step / sigmaBins) ** 2) : 1,
  );
  for (let start = 0; start < values.length; start += bins) {
    let before = 0;
    let after = 0;
    for (let bin = 0; bin < bins; bin++) {
      if (values[start + bin] === 0) continue;
      before += values[start + bin];
      const narrowed = values[start + bin] ** SEED_POWER;
      for (let to = Math.max(0, bin - reach); to <= Math.min(bins - 1, bin + reach); to++) {
        result[start + to] += narrowed * bell[Math.abs(to - bin)];
        after += narrowed * bell[Math.abs(to - bin)];
      }
    }
    for (let at = start; at < start + bins; at++) result[at] *= after && before / after;
  }
  return { bins, values: result };
}
