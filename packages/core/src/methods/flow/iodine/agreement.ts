import { median, SD_PER_MAD, sumOf } from '../../../math';
import type { Projection } from './projection';
import { sumSpectra, type Spectra } from './spectra';
import { AGREEMENT, LAYERS_PER_BIN } from '../tuning';

/** How nearly both views show the same iodine at the same time in each epipolar plane, as they should. */
export interface Agreement {
  /** The second view's attenuation over the first's. */
  gain: number;
  /** The standard deviation of the logarithm of that ratio, from plane to plane. */
  iodineScatter: number;
  /** The typical difference of their mean arrivals, in layers. */
  arrivalScatter: number;
}

/** Null if no plane shows vessels in both views. */
export function measureAgreement(
  projections: readonly Projection[],
  spectra: readonly Spectra[],
): Agreement | null {
  const bands = [];
  for (
    let row = 0;
    row + AGREEMENT.bandRows < projections[0].rowStarts.length;
    row += AGREEMENT.bandRows / 2
  ) {
    const [a, b] = projections.map((projection, side) => bandOf(projection, spectra[side], row));
    if (!(a.iodine > 0 && b.iodine > 0)) continue;
    bands.push({
      ratio: Math.log(b.iodine / a.iodine),
      late: b.arrival - a.arrival,
      whole: a.whole && b.whole,
    });
  }
  if (bands.length === 0) return null;
  const whole = bands.filter((band) => band.whole);
  const used = whole.length > AGREEMENT.leastWholeShare * bands.length ? whole : bands;
  const logGain = median(used.map(({ ratio }) => ratio));
  return {
    gain: Math.exp(logGain),
    iodineScatter: SD_PER_MAD * median(used.map(({ ratio }) => Math.abs(ratio - logGain))),
    arrivalScatter: SD_PER_MAD * median(used.map(({ late }) => Math.abs(late))),
  };
}

function bandOf(
  { rowStarts, blind }: Projection,
  spectra: Spectra,
  row: number,
): { iodine: number; arrival: number; whole: boolean } {
  const [start, end] = [rowStarts[row], rowStarts[row + AGREEMENT.bandRows]];
  const spectrum = sumSpectra(spectra, start, end);
  const iodine = sumOf(spectrum);
  const moment = spectrum.reduce((sum, amount, bin) => sum + amount * bin * LAYERS_PER_BIN, 0);
  return { iodine, arrival: moment / iodine, whole: !blind.subarray(start, end).includes(1) };
}
