import type { ImageSize } from '../../geometry';
import { clamp, floatImage, type PackedImage } from '../../image';
import { percentiles } from '../../math';
import type { ArrivalSettings } from '../arrival-settings';
import type { Curve } from '../bolus/curve';
import { isTime, MEASURES, type Measure, type Quantity } from '../bolus/curve-figures';
import { findPeak, risingTimeS } from '../bolus/curve-shape';
import type { PerfusionQuantity } from '../perfusion/quantities';
import type { SubtractedRun } from '../subtracted-run';
import { strengthOf } from './flow-strength';
import { peakWithin } from './peak-image';

export type MapQuantity = Quantity | PerfusionQuantity;

export interface FlowMap extends ImageSize {
  quantity: MapQuantity;
  /** NaN where there is no vessel, or its curve cannot tell. */
  values: Float32Array;
  /** How brightly each pixel shows, from 0 to 1. */
  strength: Float32Array;
  /** The values that the vessels span, less outliers. The second is always the greater. */
  range: [number, number];
}

/** The range is set by the pixels that are bright enough to be read. */
const RANGE_STRENGTH = 0.3;
const RANGE_PERCENTILES = [0.01, 0.98];
const LEAST_SPAN = 1e-3;

/** Iodine is never negative. A curve that dips by this share of its peak is a moving bone's. */
const ARTEFACT_DIP_SHARE = 0.5;

/** Many runs end before their curves turn, so these maps show the nearest thing that is known. */
const MAP_MEASURES: Record<Quantity, Measure> = {
  ...MEASURES,
  arrivalS: (curve, peak, arrival) => {
    const arrivalS = MEASURES.arrivalS(curve, peak, arrival);
    return Number.isNaN(arrivalS) ? risingTimeS(curve, peak, 0.5) : arrivalS;
  },
  timeToPeakS: (_, peak) => peak.timeS,
};

/** One figure of every vessel pixel's curve. With `windowS`, only the frames within it count. */
export function flowMap(
  run: SubtractedRun,
  quantity: Quantity,
  arrival: ArrivalSettings,
  windowS: readonly [number, number] = [-Infinity, Infinity],
): FlowMap {
  const { rows, columns } = run;
  const isWithin = (_: unknown, frame: number): boolean =>
    run.timesS === null || (run.timesS[frame] >= windowS[0] && run.timesS[frame] <= windowS[1]);
  const frames = run.frames.filter(isWithin);
  const timesS = run.timesS?.filter(isWithin) ?? [];
  const values = new Float32Array(rows * columns).fill(NaN);
  const fullest = frames.length > 0 ? peakWithin(run, frames) : floatImage(run);
  const strength = strengthOf(run, fullest);

  if (quantity === 'peak') {
    for (let at = 0; at < values.length; at++)
      if (strength[at] > 0) values[at] = fullest.values[at];
  } else if (timesS.length > 1 && (run.hasBolus || !isTime(quantity))) {
    const curve: Curve = { timesS, values: timesS.map(() => 0) };
    const measure = MAP_MEASURES[quantity];
    for (let at = 0; at < values.length; at++) {
      if (strength[at] === 0) continue;
      const lowest = readSmoothed(run, frames, at, curve.values);
      const peak = findPeak(curve);
      if (peak.height > 0 && lowest > -ARTEFACT_DIP_SHARE * peak.height) {
        values[at] = measure(curve, peak, arrival);
      } else {
        strength[at] = 0;
      }
    }
  }
  return { rows, columns, quantity, values, strength, range: rangeOf(values, strength) };
}

/** Fills `curve` with the pixel's, weighted 1-2-1 with its neighbours each way. Gives its lowest value. */
function readSmoothed(
  { rows, columns }: ImageSize,
  frames: readonly PackedImage[],
  at: number,
  curve: number[],
): number {
  const x = at % columns;
  const left = clamp(x - 1, 0, columns - 1) - x;
  const right = clamp(x + 1, 0, columns - 1) - x;
  const above = at >= columns ? at - columns : at;
  const below = at < (rows - 1) * columns ? at + columns : at;
  let lowest = Infinity;
  for (let index = 0; index < frames.length; index++) {
    const { levels: frame, unit } = frames[index];
    const sides = frame[above] + frame[below] + frame[at + left] + frame[at + right];
    const corners =
      frame[above + left] + frame[above + right] + frame[below + left] + frame[below + right];
    curve[index] = (unit * (4 * frame[at] + 2 * sides + corners)) / 16;
    lowest = Math.min(lowest, curve[index]);
  }
  return lowest;
}

function rangeOf(values: Float32Array, strength: Float32Array): [number, number] {
  for (const least of [RANGE_STRENGTH, 0]) {
    const readable: number[] = [];
    for (let at = 0; at < values.length; at++) if (strength[at] > least) readable.push(values[at]);
    const [low, high] = percentiles(readable, RANGE_PERCENTILES);
    if (!Number.isNaN(low)) return [low, Math.max(high, low + LEAST_SPAN)];
  }
  return [0, 1];
}
