import { isTime, type MarkedFigure, type MapQuantity } from '@vessel3d/core/run';
import { strings } from '@vessel3d/host/strings';

const text = strings.arrival;

export function quantityLabel(quantity: MapQuantity): string {
  return isTime(quantity) ? text.inSeconds(text.quantities[quantity]) : text.quantities[quantity];
}

export function formatFigure(quantity: MapQuantity, value: number): string {
  return isTime(quantity) ? fixed(value, 2) : String(Number(value.toPrecision(3)));
}

const FORMATS = {
  own: formatFigure,
  relative: (quantity: MapQuantity, value: number): string =>
    (isTime(quantity) ? (value > 0 ? '+' : '') : '×') + formatFigure(quantity, value),
  change(quantity: MapQuantity, value: number): string {
    const figure = fixed(value, isTime(quantity) ? 2 : 3);
    return Number(figure) > 0 ? `+${figure}` : figure;
  },
};

export type FigureKind = keyof typeof FORMATS;

/** A cell of a table on the screen. */
export function figureCell(
  quantity: MapQuantity,
  { value, mark }: MarkedFigure,
  kind: FigureKind,
): string {
  if (mark === 'unfilled') return text.unfilled;
  return value === null ? '–' : mark + FORMATS[kind](quantity, value);
}

/** Never "-0.00". */
function fixed(value: number, decimals: number): string {
  return Number(value.toFixed(decimals)).toFixed(decimals);
}
