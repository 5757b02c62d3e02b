import { median, SD_PER_MAD, sumOf } from '../math';
import type { Curve } from '../run';
import { rowGridFor, type PlanePair } from './comparison';
import { epipolarFrame } from '../geometry';
import { iodineProfile, sharedRows } from './profile';

export interface Delay {
  /** How long after the first run's clock the second one's starts. */
  lagS: number;
  /** The standard deviation between bands of rows. */
  scatterS: number;
}

/** Wide enough to quieten the noise, and to forgive a slight misalignment. */
const BAND_MM = 2.5;
/** Of a band's peak. Later parts of a curve suffer from saturation, stain and a run cut short. */
const ONSET_SHARES = [0.15, 0.3, 0.45];
/** Of the mean band's peak. Below it, noise sets the onset. */
const LEAST_PEAK_SHARE = 0.3;
/** Halving a frame interval this often leaves a thousandth of it. */
const BISECTIONS = 10;

/**
 * Compares when the bolus enters each band of rows in two aligned planes. Null if no band fills
 * during both runs.
 */
export function measureDelay({ views, cells }: PlanePair): Delay | null {
  const [frame, grid] = [epipolarFrame(views), rowGridFor(views, BAND_MM)];
  const rows = sharedRows(cells.map((each, at) => iodineProfile(each, views[at], frame, grid)));
  const curves = cells.map((each, at) => {
    const timesS = each.instants.map(({ timeS }) => timeS);
    const profiles = each.instants.map(({ iodine }) =>
      iodineProfile({ ...each, iodine }, views[at], frame, grid),
    );
    return rows.map((row) => ({ timesS, values: profiles.map(({ iodine }) => iodine[row]) }));
  });
  const peaks = curves.map((bands) => bands.map(({ values }) => Math.max(...values)));
  const meanPeaks = peaks.map((bands) => sumOf(bands) / rows.length);
  const lagsS = rows.flatMap((_, band) => {
    const sharedPeak = Math.min(peaks[0][band] / meanPeaks[0], peaks[1][band] / meanPeaks[1]);
    if (sharedPeak < LEAST_PEAK_SHARE) return [];
    return ONSET_SHARES.map((share) => {
      const [firstS, secondS] = curves.map((bands, at) =>
        onsetS(bands[band], share * sharedPeak * meanPeaks[at]),
      );
      return firstS - secondS;
    });
  });
  const lagS = median(lagsS);
  if (Number.isNaN(lagS)) return null;
  return { lagS, scatterS: SD_PER_MAD * median(lagsS.map((each) => Math.abs(each - lagS))) };
}

/** When a Catmull-Rom spline of the curve first reaches the level; NaN if it starts above it. */
function onsetS({ timesS, values }: Curve, level: number): number {
  const after = values.findIndex((value) => value >= level);
  if (after < 1) return NaN;
  const spanS = timesS[after] - timesS[after - 1];
  const [leaving, arriving] = [after - 1, after].map((at) => {
    const [from, to] = [Math.max(0, at - 1), Math.min(values.length - 1, at + 1)];
    return (spanS * (values[to] - values[from])) / (timesS[to] - timesS[from]);
  });
  const rise = values[after] - values[after - 1];
  let share = 0.5;
  for (let halving = 2; halving <= BISECTIONS; halving++) {
    const rest = 1 - share;
    const risen =
      share * (share * (3 - 2 * share) * rise + rest * (rest * leaving - share * arriving));
    share += (values[after - 1] + risen < level ? 1 : -1) / 2 ** halving;
  }
  return timesS[after - 1] + share * spanS;
}
