import { isTime, QUANTITIES, type CurveLimits, type Quantity } from './curve-figures';
import type { ClockedCurve } from './measured-curve';

/**
 * A figure as every table and export gives it. `≤` and `≥`: the frames miss part of the bolus.
 * `≈`: it is made from such a bound. `unfilled`: no contrast came, so there is no time.
 */
export interface MarkedFigure {
  value: number | null;
  mark: '' | '≤' | '≥' | '≈' | 'unfilled';
}

export type MarkedFigures = Record<Quantity, MarkedFigure>;

const UNKNOWN: MarkedFigure = { value: null, mark: '' };

export function figuresBy(figureOf: (quantity: Quantity) => MarkedFigure): MarkedFigures {
  const entries = QUANTITIES.map((quantity) => [quantity, figureOf(quantity)]);
  return Object.fromEntries(entries) as MarkedFigures;
}

/** A moment on the clock, as opposed to a duration or an amount. */
export function isInstant(quantity: string): boolean {
  return quantity === 'arrivalS' || quantity === 'timeToPeakS';
}

/** A figure that is made from others is rough if any of them is a bound or rough. */
export function derivedFigure(value: number | null, from: readonly MarkedFigure[]): MarkedFigure {
  return value === null ? UNKNOWN : { value, mark: from.some(({ mark }) => mark) ? '≈' : '' };
}

/** Where the curve is lost in the noise, its peak and its area are 0. */
export function markedFigures(measured: ClockedCurve | null | undefined): MarkedFigures {
  return figuresBy((quantity) => {
    if (!measured) return UNKNOWN;
    if (isUnfilled(measured))
      return isTime(quantity) ? { value: null, mark: 'unfilled' } : { value: 0, mark: '' };
    const value = measured.figures[quantity];
    return value === null ? UNKNOWN : { value, mark: boundOf(quantity, measured.limits) };
  });
}

/** Times as differences and amounts as ratios. Moments on two clocks have no difference. */
export function figuresAgainst(
  measured: ClockedCurve | null | undefined,
  reference: ClockedCurve | null | undefined,
): MarkedFigures {
  const [own, other] = [markedFigures(measured), markedFigures(reference)];
  const isOneClock = measured?.clockId === reference?.clockId;
  return figuresBy((quantity) => {
    if (own[quantity].mark === 'unfilled') return own[quantity];
    if (isInstant(quantity) && !isOneClock) return UNKNOWN;
    const value = relativeValue(quantity, own[quantity].value, other[quantity].value);
    return derivedFigure(value, [own[quantity], other[quantity]]);
  });
}

function relativeValue(
  quantity: Quantity,
  own: number | null,
  other: number | null,
): number | null {
  if (own === null || other === null) return null;
  if (isTime(quantity)) return own - other;
  return other > 0 ? own / other : null;
}

/** A curve without even noise lies behind a shutter or a blanked box, where nothing was seen. */
function isUnfilled({ figures, curve }: ClockedCurve): boolean {
  return figures.peak === null && curve.values.some((value) => value !== 0);
}

function boundOf(
  quantity: Quantity,
  { filledAtStart, cutShort }: CurveLimits,
): MarkedFigure['mark'] {
  if (quantity === 'arrivalS' && filledAtStart) return '≤';
  if (quantity === 'area' && filledAtStart) return '≥';
  return cutShort && (quantity === 'arrivalS' || !isTime(quantity)) ? '≥' : '';
}
