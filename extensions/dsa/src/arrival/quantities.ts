import type { CurveFigures, CurveLimits, Quantity } from '@vessel3d/core/run';

/** A moment on the clock, as opposed to a duration or an amount. */
export function isInstant(quantity: Quantity): boolean {
  return quantity === 'arrivalS' || quantity === 'timeToPeakS';
}

export function isTime(quantity: Quantity): boolean {
  return quantity !== 'peak' && quantity !== 'area';
}

/** From a run's own clock to the acquisition's. */
export function delayed(figures: CurveFigures, byS: number): CurveFigures {
  const later = (timeS: number | null): number | null => (timeS === null ? null : timeS + byS);
  return { ...figures, arrivalS: later(figures.arrivalS), timeToPeakS: later(figures.timeToPeakS) };
}

export function formatFigure(quantity: Quantity, value: number | null): string {
  if (value === null) return '–';
  return isTime(quantity) ? value.toFixed(2) : String(Number(value.toPrecision(3)));
}

/** Where the frames miss part of the bolus, the sign that makes a bound of a figure. */
export function boundOf(quantity: Quantity, { filledAtStart, cutShort }: CurveLimits): string {
  if (quantity === 'arrivalS' && filledAtStart) return '≤';
  if (quantity === 'area' && filledAtStart) return '≥';
  return cutShort && (quantity === 'arrivalS' || !isTime(quantity)) ? '≥' : '';
}
