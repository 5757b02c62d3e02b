import { clamp, floatImage, gaussianBlur } from '../../../image';
import { percentile, spreadItems, sumOf } from '../../../math';
import { smoothPeak } from './background';
import type { RectifiedRun } from './rectify';

/** The time curve at the middle of one vessel. */
export interface BolusSample {
  /** One value a frame, with a peak of 1. */
  curve: Float64Array;
  arrivalS: number;
}

/** Taking away the surroundings at this scale leaves one vessel, without those that it crosses. */
const SURROUND_SIGMA_PX = 2.5;
/** How far a sample stands above the clear pixels' ridges, so that its own noise hardly matters. */
const LEAST_RIDGE_SDS = 8;
const MOST_SAMPLES = 4000;
/** Lines that pass fewer of the crests are only a start at tracing, and are ignored. */
const LEAST_ON_LINES = 0.3;
const FINE_STEP_S = 0.04;
/** A curve that dips further below 0, as a share of its peak, is motion or a catheter. */
const DEEPEST_DIP = 0.3;

export function sampleBolus(
  run: RectifiedRun,
  clear: Uint8Array,
  nearLines: Uint8Array,
): BolusSample[] {
  const crests = crestPixels(run, clear);
  // The edges of bone that moved have crests too, but no lines.
  const onLines = crests.filter((at) => nearLines[at]);
  const pixels = spreadItems(
    onLines.length > LEAST_ON_LINES * crests.length ? onLines : crests,
    MOST_SAMPLES,
  );
  const curves = pixels.map(() => new Float64Array(run.frames.length));
  run.frames.forEach((frame, index) => {
    pixels.forEach(
      (at, sample) => (curves[sample][index] = aboveSurroundings(frame, at, run.columns)),
    );
  });
  return curves.flatMap((curve) => {
    const { peak, arrivalS } = riseOf(curve, run.timesS);
    if (!(peak > 0) || Math.min(...curve) < -DEEPEST_DIP * peak) return [];
    return [{ curve: curve.map((value) => value / peak), arrivalS }];
  });
}

const REACH_PX = 4;
const KERNEL = (() => {
  const bell = (sigmaPx: number): Float32Array => {
    const dot = floatImage({ rows: 2 * REACH_PX + 1, columns: 2 * REACH_PX + 1 });
    dot.values[dot.values.length >> 1] = 1;
    const { values } = gaussianBlur(dot, sigmaPx);
    const total = sumOf(values);
    return values.map((value) => value / total);
  };
  const wide = bell(SURROUND_SIGMA_PX);
  return bell(0.8).map((value, at) => value - wide[at]);
})();

function aboveSurroundings(frame: Float32Array, at: number, columns: number): number {
  let sum = 0;
  for (let y = -REACH_PX, tap = 0; y <= REACH_PX; y++) {
    for (let x = -REACH_PX; x <= REACH_PX; x++) sum += KERNEL[tap++] * frame[at + y * columns + x];
  }
  return sum;
}

function crestPixels(run: RectifiedRun, clear: Uint8Array): number[] {
  const { columns, seen } = run;
  const peak = smoothPeak(run);
  const surround = gaussianBlur(peak, SURROUND_SIGMA_PX).values;
  const ridge = peak.values.map((value, at) => value - surround[at]);
  const noise = percentile(
    ridge.map((value, at) => (clear[at] ? Math.abs(value) : NaN)),
    0.68,
  );
  const corner = REACH_PX * (columns + 1);
  const pixels: number[] = [];
  for (let at = corner; at < ridge.length - corner; at++) {
    if (!(ridge[at] > LEAST_RIDGE_SDS * noise) || !seen[at - corner] || !seen[at + corner])
      continue;
    const across = ridge[at] >= ridge[at - 1] && ridge[at] >= ridge[at + 1];
    if (across || (ridge[at] >= ridge[at - columns] && ridge[at] >= ridge[at + columns]))
      pixels.push(at);
  }
  return pixels;
}

/** A curve's peak between its frames, and when it first reaches half of that. */
function riseOf(
  curve: ArrayLike<number>,
  timesS: readonly number[],
): { peak: number; arrivalS: number } {
  const steps = Math.ceil((timesS[timesS.length - 1] - timesS[0]) / FINE_STEP_S) + 1;
  const fine = new Float64Array(steps);
  let peak = 0;
  for (let step = 0; step < steps; step++) {
    fine[step] = curveAtTime(curve, timesS, timesS[0] + step * FINE_STEP_S);
    peak = Math.max(peak, fine[step]);
  }
  const after = fine.findIndex((value) => value >= peak / 2);
  const early = after > 0 ? (fine[after] - peak / 2) / (fine[after] - fine[after - 1]) : 0;
  return { peak, arrivalS: timesS[0] + (after - early) * FINE_STEP_S };
}

/** Cubic between the frames, and level beyond them. */
export function curveAtTime(
  curve: ArrayLike<number>,
  timesS: readonly number[],
  timeS: number,
): number {
  const last = timesS.length - 1;
  let from = clamp(
    Math.floor((last * (timeS - timesS[0])) / (timesS[last] - timesS[0])),
    0,
    last - 1,
  );
  while (from > 0 && timesS[from] > timeS) from--;
  while (from < last - 1 && timesS[from + 1] < timeS) from++;
  const [before, to, after] = [Math.max(from - 1, 0), from + 1, Math.min(from + 2, last)];
  const spanS = timesS[to] - timesS[from];
  const x = clamp((timeS - timesS[from]) / spanS, 0, 1);
  const rise = curve[to] - curve[from];
  const leaving = (spanS * (curve[to] - curve[before])) / (timesS[to] - timesS[before]) - rise;
  const arriving = (spanS * (curve[after] - curve[from])) / (timesS[after] - timesS[from]) - rise;
  return curve[from] + x * rise + x * (1 - x) * ((1 - x) * leaving - x * arriving);
}
