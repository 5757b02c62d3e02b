import type { ArrivalSettings } from './arrival-settings';
import type { Curve } from './curve';

export const QUANTITIES = [
  'arrivalS',
  'timeToPeakS',
  'peak',
  'widthS',
  'meanTransitS',
  'area',
] as const;
export type Quantity = (typeof QUANTITIES)[number];
export type CurveFigures = Record<Quantity, number | null>;

export function curveFigures(curve: Curve, arrival: ArrivalSettings, noise = 0): CurveFigures {
  const { timesS, values } = curve;
  const peak = Math.max(...values);
  const none = {
    arrivalS: null,
    timeToPeakS: null,
    peak: null,
    widthS: null,
    meanTransitS: null,
    area: null,
  };
  if (peak <= 4 * noise) return none;
  const level = peak * (arrival.method === 'threshold' ? arrival.thresholdShare : 0.5);
  const at = values.findIndex((value) => value >= level);
  const share = (level - values[at - 1]) / (values[at] - values[at - 1]);
  const arrivalS = at === 0 ? timesS[0] : timesS[at - 1] + share * (timesS[at] - timesS[at - 1]);
  return { ...none, arrivalS, peak, timeToPeakS: timesS[values.indexOf(peak)] };
}

export function relativeFigures(figures: CurveFigures, reference: CurveFigures): CurveFigures {
  const relative = { ...figures };
  for (const quantity of QUANTITIES) {
    const [own, other] = [figures[quantity], reference[quantity]];
    if (own === null || other === null) relative[quantity] = null;
    else relative[quantity] = quantity.endsWith('S') ? own - other : own / other;
  }
  return relative;
}
