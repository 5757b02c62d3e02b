import { percentile } from '../../math';
import type { FloatImage } from '../../image';
import { noiseOfFrame, usualNoise } from './noise';

/** The share of the image that counts as its densest vessels. */
export const DENSEST_SHARE = 0.003;

/** A vessel reaches this share of the densest, and this many times a full frame's noise. */
const VESSEL_SHARE = 0.1;
const VESSEL_SDS = 5;

/** A pixel is empty below the first share of its peak, and full above the second. */
const EMPTY_SHARE = 0.3;
const FULL_SHARE = 0.7;

/** A bolus fills or empties at least this share of the vessels, even in a run cut to a few frames. */
const LEAST_CHANGING_SHARE = 0.08;

/** Vessels move when this share of the dense pixels fill more than once. */
const LEAST_REFILLED_SHARE = 0.35;

/** Cerebral arteries fill within this time of the first; the veins take over three seconds. */
const ARTERIAL_PHASE_S = 2.5;
const FIRST_ARRIVALS_SHARE = 0.02;

export interface VesselCurves {
  /** The contrast of the densest vessels. */
  fullContrast: number;
  curves: { values: number[]; peak: number }[];
}

/** The curve of each vessel pixel in small copies of the contrast frames. */
export function vesselCurves(overviews: readonly FloatImage[], noise: number): VesselCurves {
  const peaks = overviews[0].values.slice();
  for (const { values } of overviews) {
    for (let at = 0; at < values.length; at++) peaks[at] = Math.max(peaks[at], values[at]);
  }
  const fullContrast = percentile(peaks, 1 - DENSEST_SHARE) || 0;
  // In a very noisy run the densest vessels are all there is to go by.
  const densest = Math.max(fullContrast, VESSEL_SDS * usualNoise(overviews, noiseOfFrame));
  const aboveNoise = Math.min(VESSEL_SDS * noise, densest);
  const least = Math.max(VESSEL_SHARE * fullContrast, aboveNoise);
  const curves = [...peaks.keys()]
    .filter((at) => peaks[at] > least)
    .map((at) => ({ values: overviews.map(({ values }) => values[at]), peak: peaks[at] }));
  return { fullContrast, curves };
}

/** Whether vessels fill or empty, rather than only follow the exposure. */
export function contrastChanges({ curves }: VesselCurves): boolean {
  const changing = curves.filter(({ values, peak }) => Math.min(...values) < EMPTY_SHARE * peak);
  return changing.length > LEAST_CHANGING_SHARE * curves.length;
}

/** Whether vessels sweep to and fro over the pixels, as the heart's do. */
export function vesselsMove({ curves, fullContrast }: VesselCurves): boolean {
  const dense = curves.filter(({ peak }) => peak > fullContrast / 2);
  const refilled = dense.filter(({ values, peak }) => countFillings(values, peak) > 1);
  return refilled.length > LEAST_REFILLED_SHARE * dense.length;
}

function countFillings(values: readonly number[], peak: number): number {
  let fillings = 0;
  let full = false;
  for (const value of values) {
    const wasFull: boolean = full;
    full = value > (wasFull ? EMPTY_SHARE : FULL_SHARE) * peak;
    if (full && !wasFull) fillings++;
  }
  return fillings;
}

/**
 * The frame in which the vessels are fullest; with `timesS`, only those that fill early enough to
 * be arteries. Each pixel is divided by the root of its peak, so that branches count beside the trunk.
 */
export function findFullestFrame(
  { curves }: VesselCurves,
  timesS: readonly number[] | null,
): number {
  const arrivalsS = curves.map(
    ({ values, peak }) => timesS?.[values.findIndex((value) => value >= peak / 2)] ?? 0,
  );
  const endS = percentile(arrivalsS, FIRST_ARRIVALS_SHARE) + ARTERIAL_PHASE_S;
  const arteries = curves.filter((_, at) => arrivalsS[at] <= endS);
  const totals = curves[0].values.map((_, frame) =>
    arteries.reduce((sum, { values, peak }) => sum + values[frame] / Math.sqrt(peak), 0),
  );
  return totals.indexOf(Math.max(...totals));
}
