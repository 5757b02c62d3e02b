import { isTime, type Quantity } from '@vessel3d/core/run';

export { boundOf, delayed, isTime } from '@vessel3d/core/run';

/** A moment on the clock, as opposed to a duration or an amount. */
export function isInstant(quantity: Quantity): boolean {
  return quantity === 'arrivalS' || quantity === 'timeToPeakS';
}

export function formatFigure(quantity: Quantity, value: number | null): string {
  if (value === null) return '–';
  return isTime(quantity) ? value.toFixed(2) : String(Number(value.toPrecision(3)));
}
