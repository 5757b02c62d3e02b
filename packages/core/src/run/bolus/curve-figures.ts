import type { ArrivalSettings } from '../arrival-settings';
import type { Curve } from './curve';
import {
  fallingTimeS,
  findPeak,
  isCutShort,
  isFilledAtStart,
  moment,
  risingTimeS,
  steepestTimeS,
  type Peak,
} from './curve-shape';
import { gammaArrivalS } from './gamma-variate';

/** Null where the curve cannot tell. Times of events are on the curve's own clock. */
export interface CurveFigures {
  /** The first frame's time where the curve starts filled: see `curveLimits`. */
  arrivalS: number | null;
  timeToPeakS: number | null;
  /** The highest that the frames show. */
  peak: number | null;
  /** At half of the peak. */
  widthS: number | null;
  /** From the curve's foot to its centre of gravity. */
  meanTransitS: number | null;
  /** Over the frames at hand. */
  area: number | null;
}

export type Quantity = keyof CurveFigures;

export const QUANTITIES: readonly Quantity[] = [
  'arrivalS',
  'timeToPeakS',
  'peak',
  'widthS',
  'meanTransitS',
  'area',
];

/** Where the frames miss part of the bolus, and so make bounds of some figures. */
export interface CurveLimits {
  /** The contrast was there in the first frame: it arrived then or earlier. */
  filledAtStart: boolean;
  /** The curve has not turned by the last frame: the arrival may be later, the peak and area larger. */
  cutShort: boolean;
}

/** The highest of a few dozen noisy values seldom reaches this many standard deviations. */
const LEAST_PEAK_SDS = 4;

/** The curve's foot, as a share of its peak. */
const FOOT_SHARE = 0.1;

/** A curve that starts or ends above this share of its peak has lost too much for a mean. */
const WHOLE_CURVE_SHARE = 0.25;

/** NaN where the curve cannot tell. */
export type Measure = (curve: Curve, peak: Peak, arrival: ArrivalSettings) => number;

export const MEASURES: Record<Quantity, Measure> = {
  arrivalS: measureArrival,
  timeToPeakS: (curve, peak) => (peak.frame === 0 || isCutShort(curve, peak) ? NaN : peak.timeS),
  peak: (_, peak) => peak.height,
  widthS: (curve, peak) =>
    isFilledAtStart(curve, peak)
      ? NaN
      : fallingTimeS(curve, peak, 0.5) - risingTimeS(curve, peak, 0.5),
  meanTransitS: measureMeanTransit,
  area: (curve) => moment(curve, 0),
};

/** `noise` is the standard deviation of the curve's values. A curve lost in it has no figures. */
export function curveFigures(curve: Curve, arrival: ArrivalSettings, noise = 0): CurveFigures {
  const peak = findPeak(curve);
  const seen = curve.values.length > 1 && curve.values[peak.frame] > LEAST_PEAK_SDS * noise;
  return figuresFrom((quantity) => (seen ? MEASURES[quantity](curve, peak, arrival) : NaN));
}

export function curveLimits(curve: Curve): CurveLimits {
  const peak = findPeak(curve);
  return { filledAtStart: isFilledAtStart(curve, peak), cutShort: isCutShort(curve, peak) };
}

export function isTime(quantity: string): boolean {
  // A figure's name ends in its unit.
  return quantity.endsWith('S');
}

function figuresFrom(measure: (quantity: Quantity) => number): CurveFigures {
  const figure = (quantity: Quantity): number | null => {
    const value = measure(quantity);
    return Number.isFinite(value) ? value : null;
  };
  return {
    arrivalS: figure('arrivalS'),
    timeToPeakS: figure('timeToPeakS'),
    peak: figure('peak'),
    widthS: figure('widthS'),
    meanTransitS: figure('meanTransitS'),
    area: figure('area'),
  };
}

function measureArrival(curve: Curve, peak: Peak, arrival: ArrivalSettings): number {
  if (arrival.method === 'threshold') return risingTimeS(curve, peak, arrival.thresholdShare);
  if (arrival.method === 'half-peak') return risingTimeS(curve, peak, 0.5);
  if (isFilledAtStart(curve, peak)) return curve.timesS[0];
  if (arrival.method === 'steepest-slope') return steepestTimeS(curve, peak);
  return isCutShort(curve, peak) ? NaN : gammaArrivalS(curve, peak);
}

function measureMeanTransit(curve: Curve, peak: Peak): number {
  const { values } = curve;
  if (Math.max(values[0], values[values.length - 1]) > WHOLE_CURVE_SHARE * peak.height) return NaN;
  const area = moment(curve, 0);
  const transitS = moment(curve, 1, risingTimeS(curve, peak, FOOT_SHARE)) / area;
  return area > 0 && transitS > 0 ? transitS : NaN;
}
