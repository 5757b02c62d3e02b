import { isTime, type Quantity } from '@vessel3d/core/run';

export { boundOf, delayed, isTime } from '@vessel3d/core/run';

/** A moment on the clock, as opposed to a duration or an amount. */
export function isInstant(quantity: Quantity): boolean {
  return quantity === 'arrivalS' || quantity === 'timeToPeakS';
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
