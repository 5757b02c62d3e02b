import type { Pixel } from '../../geometry';
import type { ArrivalSettings } from '../arrival-settings';
import type { SubtractedRun } from '../subtracted-run';
import { curveAt, type Curve } from './curve';
import {
  curveFigures,
  curveLimits,
  isTime,
  type CurveFigures,
  type CurveLimits,
  type Quantity,
} from './curve-figures';

export interface Disc {
  centre: Pixel;
  radiusPx: number;
}

export interface MeasuredCurve {
  curve: Curve;
  figures: CurveFigures;
  limits: CurveLimits;
}

/** Real noise and motion are alike from pixel to pixel, so a wider disc does not average them away. */
const MOST_INDEPENDENT_PIXELS = 4;

/** On the run's own clock; null where the run shows no bolus or the disc misses it. */
export function measureCurve(
  subtracted: SubtractedRun,
  disc: Disc,
  arrival: ArrivalSettings,
): MeasuredCurve | null {
  const curve = subtracted.hasBolus && curveAt(subtracted, disc.centre, disc.radiusPx);
  if (!curve) return null;
  const pixelCount = Math.min(Math.max(1, Math.PI * disc.radiusPx ** 2), MOST_INDEPENDENT_PIXELS);
  return {
    curve,
    figures: curveFigures(curve, arrival, subtracted.noise / Math.sqrt(pixelCount)),
    limits: curveLimits(curve),
  };
}

/** From a run's own clock to the acquisition's. */
export function delayed(figures: CurveFigures, byS: number): CurveFigures {
  const later = (timeS: number | null): number | null => (timeS === null ? null : timeS + byS);
  return { ...figures, arrivalS: later(figures.arrivalS), timeToPeakS: later(figures.timeToPeakS) };
}

/** Where the frames miss part of the bolus, the sign that makes a bound of a figure. */
export function boundOf(quantity: Quantity, { filledAtStart, cutShort }: CurveLimits): string {
  if (quantity === 'arrivalS' && filledAtStart) return '≤';
  if (quantity === 'area' && filledAtStart) return '≥';
  return cutShort && (quantity === 'arrivalS' || !isTime(quantity)) ? '≥' : '';
}
