import { clamp, floatImage, gaussianBlur } from '../../../image';
import { percentile, spreadItems, sumOf } from '../../../math';
import { smoothPeak } from './background';
import type { RectifiedRun } from './rectify';
import { BOLUS_SAMPLES } from '../tuning';

/** The time curve at the middle of one vessel. */
export interface BolusSample {
  /** One value a frame, with a peak of 1. */
  curve: Float64Array;
  arrivalS: number;
}

export function sampleBolus(
  run: RectifiedRun,
  clear: Uint8Array,
  nearLines: Uint8Array,
): BolusSample[] {
  const crests = crestPixels(run, clear);
  // The edges of bone that moved have crests too, but no lines.
  const onLines = crests.filter((at) => nearLines[at]);
  const pixels = spreadItems(
    onLines.length > BOLUS_SAMPLES.leastOnLines * crests.length ? onLines : crests,
    BOLUS_SAMPLES.mostSamples,
  );
  const curves = pixels.map(() => new Float64Array(run.frames.length));
  run.frames.forEach((frame, index) => {
    pixels.forEach(
      (at, sample) => (curves[sample][index] = aboveSurroundings(frame, at, run.columns)),
    );
  });
  return curves.flatMap((curve) => {
    const { peak, arrivalS } = riseOf(curve, run.timesS);
    if (!(peak > 0) || Math.min(...curve) < -BOLUS_SAMPLES.deepestDip * peak) return [];
    return [{ curve: curve.map((value) => value / peak), arrivalS }];
  });
}
const KERNEL = (() => {
  const bell = (sigmaPx: number): Float32Array => {
    const dot = floatImage({
      rows: 2 * BOLUS_SAMPLES.reachPx + 1,
      columns: 2 * BOLUS_SAMPLES.reachPx + 1,
    });
    dot.values[dot.values.length >> 1] = 1;
    const { values } = gaussianBlur(dot, sigmaPx);
    const total = sumOf(values);
    return values.map((value) => value / total);
  };
  const wide = bell(BOLUS_SAMPLES.surroundSigmaPx);
  return bell(0.8).map((value, at) => value - wide[at]);
})();

function aboveSurroundings(frame: Float32Array, at: number, columns: number): number {
  let sum = 0;
  for (let y = -BOLUS_SAMPLES.reachPx, tap = 0; y <= BOLUS_SAMPLES.reachPx; y++) {
    for (let x = -BOLUS_SAMPLES.reachPx; x <= BOLUS_SAMPLES.reachPx; x++)
      sum += KERNEL[tap++] * frame[at + y * columns + x];
  }
  return sum;
}

function crestPixels(run: RectifiedRun, clear: Uint8Array): number[] {
  const { columns, seen } = run;
  const peak = smoothPeak(run);
  const surround = gaussianBlur(peak, BOLUS_SAMPLES.surroundSigmaPx).values;
  const ridge = peak.values.map((value, at) => value - surround[at]);
  const noise = percentile(
    ridge.map((value, at) => (clear[at] ? Math.abs(value) : NaN)),
    0.68,
  );
  const corner = BOLUS_SAMPLES.reachPx * (columns + 1);
  const pixels: number[] = [];
  for (let at = corner; at < ridge.length - corner; at++) {
    if (
      !(ridge[at] > BOLUS_SAMPLES.leastRidgeSds * noise) ||
      !seen[at - corner] ||
      !seen[at + corner]
    )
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
  const steps = Math.ceil((timesS[timesS.length - 1] - timesS[0]) / BOLUS_SAMPLES.fineStepS) + 1;
  const fine = new Float64Array(steps);
  let peak = 0;
  for (let step = 0; step < steps; step++) {
    fine[step] = curveAtTime(curve, timesS, timesS[0] + step * BOLUS_SAMPLES.fineStepS);
    peak = Math.max(peak, fine[step]);
  }
  const after = fine.findIndex((value) => value >= peak / 2);
  const early = after > 0 ? (fine[after] - peak / 2) / (fine[after] - fine[after - 1]) : 0;
  return { peak, arrivalS: timesS[0] + (after - early) * BOLUS_SAMPLES.fineStepS };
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
