import { moment, type Curve, type CurveFigures, type CurveLimits } from '../../run';
import type { BeforeAndAfter, ComparisonAlignment } from './comparison';

export type Clocks = ComparisonAlignment['clocks'];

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

/** Each curve's area until the first of them ends, since a longer run would seem to hold more. */
export function areasOverSharedTime(curves: readonly Curve[]): number[] {
  const endS = Math.min(...curves.map(({ timesS }) => timesS[timesS.length - 1]));
  return curves.map(({ timesS, values }) => {
    const next = timesS.findIndex((timeS) => timeS >= endS);
    if (next < 1) return 0;
    const share = (endS - timesS[next - 1]) / (timesS[next] - timesS[next - 1]);
    const last = values[next - 1] + share * (values[next] - values[next - 1]);
    return moment(
      { timesS: [...timesS.slice(0, next), endS], values: [...values.slice(0, next), last] },
      0,
    );
  });
}
