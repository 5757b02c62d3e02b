import type { ImageSize } from '../geometry';
import { clamp, percentile, percentiles } from '../image';
import type { ArrivalSettings } from './arrival-settings';
import { curveFigures, type Quantity } from './curve-figures';
import { peakImage } from './peak-image';
import type { SubtractedRun } from './subtracted-run';

export interface FlowMap extends ImageSize {
  quantity: Quantity;
  values: Float32Array;
  strength: Float32Array;
  range: [number, number];
}

export function flowMap(
  run: SubtractedRun,
  quantity: Quantity,
  arrival: ArrivalSettings,
  windowS: readonly [number, number] = [-Infinity, Infinity],
): FlowMap {
  const peak = peakImage(run).values;
  const within = (_: unknown, at: number): boolean =>
    !!run.timesS && run.timesS[at] >= windowS[0] && run.timesS[at] <= windowS[1];
  const [timesS, frames] = [run.timesS?.filter(within) ?? [], run.frames.filter(within)];
  const values = peak.map((value, at) =>
    value < 5 * run.noise
      ? NaN
      : (curveFigures({ timesS, values: frames.map((frame) => frame[at]) }, arrival)[quantity] ??
        NaN),
  );
  const full = percentile(peak, 0.995);
  const [low, high] = percentiles(values, [0.02, 0.98]);
  return {
    rows: run.rows,
    columns: run.columns,
    quantity,
    values,
    strength: peak.map((value) => clamp(value / full, 0, 1)),
    range: [low, high],
  };
}
