import type { MeasuredCurve } from '@vessel3d/core/run';
import type { ChartLine } from '@vessel3d/host/ui';

/** Without a curve, an empty line that holds the axis open over `timesS`. */
export function lineOf(
  colour: string,
  measured: MeasuredCurve | null | undefined,
  timesS: readonly number[],
): ChartLine {
  const curve = measured?.curve;
  return { colour, x: curve?.timesS ?? timesS, y: curve?.values ?? timesS.map(() => null) };
}
