import { QUANTITIES, type CurveFigures, type CurveLimits } from '../run';
import type { BeforeAndAfter, ComparisonAlignment } from './comparison';

type Clocks = ComparisonAlignment['clocks'];

/** A millisecond is far finer than any arrival is known. */
const DECIMALS = 3;

/** From the inlet's curves, each on its run's own clock: the runs' starts on a clock with its arrival at 0. */
export function alignClocks(
  inlets: readonly ({ figures: CurveFigures; limits: CurveLimits } | null)[],
): { clocks: Clocks; startsS: BeforeAndAfter<number> } {
  const [beforeS, afterS] = [0, 1].map((run) => inlets[run]?.figures.arrivalS ?? null);
  if (beforeS === null || afterS === null) return { clocks: 'apart', startsS: [0, 0] };
  const isRough = inlets.some((inlet) => inlet?.limits.filledAtStart || inlet?.limits.cutShort);
  const startS = (arrivalS: number): number => 0 - Number(arrivalS.toFixed(DECIMALS));
  return { clocks: isRough ? 'rough' : 'aligned', startsS: [startS(beforeS), startS(afterS)] };
}

/** After less before. Moments on clocks that are apart have no difference. */
export function changeInFigures(
  [before, after]: BeforeAndAfter<CurveFigures | undefined>,
  clocks: Clocks,
): CurveFigures {
  const changes = QUANTITIES.map((quantity) => {
    const change = (after?.[quantity] ?? NaN) - (before?.[quantity] ?? NaN);
    return [quantity, Number.isNaN(change) ? null : change];
  });
  return {
    ...(Object.fromEntries(changes) as CurveFigures),
    ...(clocks === 'apart' && { arrivalS: null, timeToPeakS: null }),
  };
}
