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
  return isTime(quantity) ? fixed(value, 2) : String(Number(value.toPrecision(3)));
}

export function formatChange(quantity: Quantity, value: number | null): string {
  if (value === null) return '–';
  const figure = fixed(value, isTime(quantity) ? 2 : 3);
  return Number(figure) > 0 ? `+${figure}` : figure;
}

/** Never "-0.00". */
function fixed(value: number, decimals: number): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}

/** Where the frames miss part of the bolus, the sign that makes a bound of a figure. */
export function boundOf(quantity: Quantity, { filledAtStart, cutShort }: CurveLimits): string {
  if (quantity === 'arrivalS' && filledAtStart) return '≤';
  if (quantity === 'area' && filledAtStart) return '≥';
  return cutShort && (quantity === 'arrivalS' || !isTime(quantity)) ? '≥' : '';
}
