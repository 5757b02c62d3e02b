import type { Pixel } from '../../geometry';
import { median } from '../../math';
import { sampleFrames, type PackedImage } from '../../image';
import { curveFigures, DEFAULT_ARRIVAL, type ArrivalSettings, type SubtractedRun } from '../../run';
import { normalsOf, pathDistances } from '../polyline';
import type { Station } from './section';
import { interpolate, robustLine, runningMedian } from './smoothing';

/** A vessel's contrast in each frame, less what lies beside it. */
interface OwnCurve {
  values: Float64Array;
  peak: number;
  /** How much the two sides differ at worst: a neighbour, which may also overlap the vessel. */
  clutter: number;
}

/** Where the vessel is sampled, in radii from its middle. */
const CORE_RADII = [-0.5, 0, 0.5];
/** Where the background is sampled, in pixels outside the wall, clear of its blur. */
const FLANK_PX = [1.5, 2.5];
/** One arrival is read from the curves of this many points, pooled. */
const POOLED_POINTS = 3;
/** The reach of the smoothing along the line: longer in wide vessels, whose flow is faster. */
const smoothingPx = (radiusPx: number): number => 16 + 3 * radiusPx;
/** A vessel's usual contrast is taken over this reach, which is longer than most overlaps. */
const USUAL_REACH_PX = 50;
/** An arrival this far from its neighbours' is likely a crossing vessel's. */
const TOLERANCE_S = 0.05;
/** Even a clean curve is trusted no more than one with this share of error. */
const BEST_ERROR = 0.04;

/** When the bolus reaches each point; null throughout if the run or the line shows no bolus. */
export function measureArrivals(
  run: SubtractedRun,
  path: readonly Pixel[],
  radiiPx: readonly number[],
  settings: ArrivalSettings,
): (number | null)[] {
  const { timesS, frames } = run;
  if (!run.hasBolus || !timesS) return path.map(() => null);
  const normals = normalsOf(path, 2);
  const distancesPx = pathDistances(path);
  const curves = path.map(({ x, y }, i) =>
    ownCurve(frames, { x, y, normal: normals[i], radiusPx: radiiPx[i] }),
  );
  const trust = trustIn(curves, distancesPx, run.noise);

  const series = { distancesPx: [] as number[], values: [] as number[], weights: [] as number[] };
  for (let first = 0; first < path.length; first += POOLED_POINTS) {
    const end = Math.min(first + POOLED_POINTS, path.length);
    const pool = (valueOf: (i: number) => number): number => {
      let sum = 0;
      for (let i = first; i < end; i++) sum += trust[i] * valueOf(i);
      return sum;
    };
    const weight = pool(() => 1);
    if (weight === 0) continue;
    const values = timesS.map((_, frame) => pool((i) => curves[i].values[frame]) / weight);
    const noise = run.noise / Math.sqrt(CORE_RADII.length * POOLED_POINTS);
    const { arrivalS } = curveFigures({ timesS, values }, settings, noise);
    if (arrivalS === null) continue;
    series.distancesPx.push(pool((i) => distancesPx[i]) / weight);
    series.values.push(arrivalS);
    series.weights.push(weight);
  }
  const reachPx = smoothingPx(median(radiiPx));
  const smoothed = robustLine(series, () => reachPx, TOLERANCE_S);
  return interpolate(series.distancesPx, smoothed, distancesPx).map((arrivalS) =>
    Number.isNaN(arrivalS) ? null : arrivalS,
  );
}

/** One rough arrival for a few places on a vessel, to tell it from the vessels around it. */
export function arrivalAround(run: SubtractedRun, stations: readonly Station[]): number | null {
  const { timesS, frames } = run;
  if (!run.hasBolus || !timesS) return null;
  const curves = stations.map((station) => ownCurve(frames, station).values);
  const values = timesS.map((_, frame) => curves.reduce((sum, curve) => sum + curve[frame], 0));
  const noise = run.noise * Math.sqrt(stations.length);
  return curveFigures({ timesS, values }, DEFAULT_ARRIVAL, noise).arrivalS;
}

/**
 * Taking the sides away removes the blush and any vessel that crosses, since those show on both.
 * Where one side holds much more, that is a neighbour, and the other side alone is the background.
 */
function ownCurve(frames: readonly PackedImage[], { x, y, normal, radiusPx }: Station): OwnCurve {
  const curveOver = (offsetsPx: readonly number[]): Float64Array => {
    const curve = new Float64Array(frames.length);
    for (const offsetPx of offsetsPx) {
      const samples = sampleFrames(frames, x + offsetPx * normal.x, y + offsetPx * normal.y);
      for (let frame = 0; frame < frames.length; frame++)
        curve[frame] += samples[frame] / offsetsPx.length;
    }
    return curve;
  };
  const values = curveOver(CORE_RADII.map((share) => share * radiusPx));
  const left = curveOver(FLANK_PX.map((px) => -radiusPx - px));
  const right = curveOver(FLANK_PX.map((px) => radiusPx + px));
  let [leftEnergy, rightEnergy] = [Number.MIN_VALUE, Number.MIN_VALUE];
  for (let frame = 0; frame < frames.length; frame++) {
    leftEnergy += left[frame] ** 2;
    rightEnergy += right[frame] ** 2;
  }
  const leftShare = rightEnergy / (leftEnergy + rightEnergy);
  let [peak, clutter] = [0, 0];
  for (let frame = 0; frame < frames.length; frame++) {
    values[frame] -= leftShare * left[frame] + (1 - leftShare) * right[frame];
    peak = Math.max(peak, values[frame]);
    clutter = Math.max(clutter, Math.abs(left[frame] - right[frame]));
  }
  return { values, peak, clutter };
}

/** The inverse variance of each curve, which is low where it is faint, crowded or overlapped. */
function trustIn(curves: readonly OwnCurve[], distancesPx: number[], noise: number): number[] {
  const peaks = curves.map(({ peak }) => peak);
  const series = { distancesPx, values: peaks, weights: peaks.map(() => 1) };
  return runningMedian(series, () => USUAL_REACH_PX).map((usual, i) => {
    const { peak, clutter } = curves[i];
    const variance = noise ** 2 + (clutter / 2) ** 2 + Math.max(peak - usual, 0) ** 2;
    return usual > 0 && peak > 0
      ? 1 / (variance / Math.min(usual, peak) ** 2 + BEST_ERROR ** 2)
      : 0;
  });
}
