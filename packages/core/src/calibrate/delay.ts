import { median, SD_PER_MAD } from '../image';
import { Comparison, type PlanePair } from './comparison';
import type { Correction } from './correction';
import { profileAt, rowOf, type Profile } from './profile';

export interface Delay {
  /** To be added to the second plane's start. */
  delayS: number;
  /** The standard deviation between bands of rows. */
  scatterS: number;
}

/** Wide enough to quieten the noise, and to forgive a slight misalignment. */
const BAND_MM = 2.5;
/** Of a band's peak. Later parts of a curve suffer from saturation, stain and a run cut short. */
const ONSET_SHARES = [0.15, 0.3, 0.45];
/** Of the mean band's peak. Below it, noise sets the onset. */
const LEAST_PEAK_SHARE = 0.3;
const SAMPLES_PER_FRAME = 16;

/**
 * How much later the bolus enters each band of rows on the first plane's clock than on the
 * second's. Null if no band fills during both runs.
 */
export function measureDelay(pair: PlanePair, correction: Correction): Delay | null {
  const comparison = new Comparison(pair, BAND_MM);
  const planes = ([0, 1] as const).map((plane) =>
    finelySampled(comparison.profile(plane, correction), pair.cells[plane].timesS),
  );
  const rows = [...planes[0].seen.keys()].filter((row) =>
    planes.every(({ seen }) => seen[row] === 1),
  );
  const peaks = planes.map((plane) => rows.map((row) => Math.max(...rowOf(plane, row))));
  const meanPeaks = peaks.map((each) => each.reduce((sum, peak) => sum + peak, 0) / rows.length);
  const delaysS = rows.flatMap((row, at) => {
    const sharedPeak = Math.min(peaks[0][at] / meanPeaks[0], peaks[1][at] / meanPeaks[1]);
    if (sharedPeak < LEAST_PEAK_SHARE) return [];
    return ONSET_SHARES.map((share) => {
      const [firstS, secondS] = planes.map((plane, index) =>
        onsetS(rowOf(plane, row), plane.timesS, share * sharedPeak * meanPeaks[index]),
      );
      return firstS - secondS - pair.lagS;
    });
  });
  const delayS = median(delaysS);
  if (Number.isNaN(delayS)) return null;
  return { delayS, scatterS: SD_PER_MAD * median(delaysS.map((each) => Math.abs(each - delayS))) };
}

function finelySampled(
  profile: Profile,
  framesS: readonly number[],
): Profile & { timesS: number[] } {
  const timesS = framesS.slice(1).flatMap((endS, frame) => {
    const stepS = (endS - framesS[frame]) / SAMPLES_PER_FRAME;
    return Array.from({ length: SAMPLES_PER_FRAME }, (_, step) => framesS[frame] + step * stepS);
  });
  return { ...profileAt(profile, framesS, timesS), timesS };
}

/** When the curve first reaches the level; NaN if it had before the run began. */
function onsetS(curve: Float32Array, timesS: readonly number[], level: number): number {
  const after = curve.findIndex((value) => value >= level);
  if (after < 1) return NaN;
  const between = (level - curve[after - 1]) / (curve[after] - curve[after - 1]);
  return timesS[after - 1] + between * (timesS[after] - timesS[after - 1]);
}
