import type { Pixel } from '../../geometry';
import type { ArrivalSettings } from '../arrival-settings';
import type { SubtractedRun } from '../subtracted-run';
import { curveAt, type Curve } from './curve';
import { curveFigures, curveLimits, type CurveFigures, type CurveLimits } from './curve-figures';

export interface Disc {
  centre: Pixel;
  radiusPx: number;
}

export interface MeasuredCurve {
  curve: Curve;
  figures: CurveFigures;
  limits: CurveLimits;
}

export interface ClockedCurve extends MeasuredCurve {
  clockId: string;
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
  const figures = curveFigures(curve, arrival, subtracted.noise / Math.sqrt(pixelCount));
  // Noise has no rise to miss.
  const limits =
    figures.peak === null ? { filledAtStart: false, cutShort: false } : curveLimits(curve);
  return { curve, figures, limits };
}

/** From a run's own clock to the one that `runClock` gives it. */
export function onClock(
  { curve, figures, limits }: MeasuredCurve,
  { clockId, startS }: { clockId: string; startS: number },
): ClockedCurve {
  const later = (timeS: number | null): number | null => (timeS === null ? null : timeS + startS);
  return {
    clockId,
    curve: { ...curve, timesS: curve.timesS.map((timeS) => timeS + startS) },
    figures: {
      ...figures,
      arrivalS: later(figures.arrivalS),
      timeToPeakS: later(figures.timeToPeakS),
    },
    limits,
  };
}
