import type { Problem } from './problem';
import type { Projection } from './projection';
import { sumSpectra, type Spectra } from './spectra';
import { SEED, LAYERS_PER_BIN } from '../tuning';

/** What one row's voxels are seeded from: each view's spectra there, and the greater of their sums. */
export type Seeds = [ofA: Float32Array, ofB: Float32Array, inRow: Float64Array];

export function seedsOf(
  { projections, spectra: measured, agreement }: Problem,
  row: number,
): Seeds {
  const spectra = measured.map(({ bins, values }, side) => {
    const [start, end] = projections[side].rowStarts.subarray(row);
    const own = { bins, values: values.subarray(start * bins, end * bins) };
    return reshape(own, agreement.arrivalScatter / LAYERS_PER_BIN / Math.SQRT2);
  });
  const [inA, inB] = spectra.map((own) => sumSpectra(own, 0, own.values.length / own.bins));
  fillBlind(projections[0], spectra[0], row, inA, inB);
  fillBlind(projections[1], spectra[1], row, inB, inA);
  return [spectra[0].values, spectra[1].values, inA.map((sum, bin) => Math.max(sum, inB[bin]))];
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
      other.map((amount, bin) => Math.max(amount - own[bin], SEED.leastUnseenShare * amount) / 2),
      (pixel - rowStarts[row]) * bins,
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
      const narrowed = values[start + bin] ** SEED.seedPower;
      for (let to = Math.max(0, bin - reach); to <= Math.min(bins - 1, bin + reach); to++) {
        result[start + to] += narrowed * bell[Math.abs(to - bin)];
        after += narrowed * bell[Math.abs(to - bin)];
      }
    }
    for (let at = start; at < start + bins; at++) result[at] *= after && before / after;
  }
  return { bins, values: result };
}
