import { type Camera, type Vec3 } from '../../geometry';
import { sumOf } from '../../math';
import type { SubtractedRun } from '../../run';
import type { Picture } from './fit/sight';

export type Exposure = ReturnType<Picture['exposureAt']>;

/** Frames under this share of the peak add more of other vessels than of this one. */
const LEAST_SHARE = 0.2;
/** The bolus's curve is pooled over this many points to each side. */
const POOLED_POINTS = 20;

/** Each frame's value at a point; 0 beyond the image. */
export function curveAtPoint(run: SubtractedRun, camera: Camera, point: Vec3): number[] {
  const { x, y } = camera.project(point);
  const [column, row] = [Math.round(x), Math.round(y)];
  const isInside = column >= 0 && row >= 0 && column < run.columns && row < run.rows;
  return run.frames.map(({ levels, unit }) =>
    isInside ? unit * levels[row * run.columns + column] : 0,
  );
}

export function sumCurves(curves: readonly (readonly number[])[]): number[] {
  return curves[0].map((_, frame) => curves.reduce((sum, curve) => sum + curve[frame], 0));
}

/** The seconds that each frame stands for; 1 without timing. */
export function frameSeconds({ timesS, frames }: SubtractedRun): number[] {
  if (!timesS) return frames.map(() => 1);
  return timesS.map((timeS, at) => {
    const [before, after] = [timesS[at - 1] ?? timeS, timesS[at + 1] ?? timeS];
    return (after - before) / 2;
  });
}

/**
 * The matched filter for a bolus of this curve. It gives the area under the curve, which stays the
 * same along a vessel however the bolus spreads.
 */
function matchedWeights(run: SubtractedRun, curve: readonly number[]): number[] {
  const peak = Math.max(...curve);
  if (!(peak > 0)) return curve.map(() => 1 / curve.length);
  const [first, last] = passageOf(curve, LEAST_SHARE);
  const kept = curve.map((value, at) => (at >= first && at <= last ? value : 0));
  const seconds = frameSeconds(run);
  const [from, to] = passageOf(curve, LEAST_SHARE / 4);
  const area = sumOf(curve.map((value, at) => value * seconds[at]).slice(from, to + 1));
  const energy = sumOf(kept.map((value) => value * value));
  return kept.map((value) => (value * area) / energy);
}

/** The first and last frame of the stretch round the peak that stays above a share of it. */
function passageOf(curve: readonly number[], share: number): [number, number] {
  const peak = Math.max(...curve);
  let [first, last] = [curve.indexOf(peak), curve.indexOf(peak)];
  while (curve[first - 1] > share * peak) first--;
  while (curve[last + 1] > share * peak) last++;
  return [first, last];
}

/** A weighted sum of the frames. They all share the mask's noise, which does not average out. */
export function blend(run: SubtractedRun, weights: readonly number[]): Exposure {
  const used = [...weights.keys()].filter((at) => weights[at] !== 0);
  const levels = used.map((at) => run.frames[at].levels);
  const factors = used.map((at) => weights[at] * run.frames[at].unit);
  const ofMask = run.maskFrames.length ? 1 / (run.maskFrames.length + 1) : 0;
  const squares = sumOf(weights.map((weight) => weight * weight));
  return {
    noise: run.noise * Math.sqrt((1 - ofMask) * squares + ofMask * sumOf(weights) ** 2),
    valueAt(pixel) {
      let sum = 0;
      for (let at = 0; at < levels.length; at++) sum += factors[at] * levels[at][pixel];
      return sum;
    },
  };
}

/** A run as a picture of one vessel, in which each point has the frames in which it is full. */
export function pictureAlong(
  run: SubtractedRun,
  camera: Camera,
  points: readonly { position: Vec3 }[],
): Picture {
  const curves = points.map(({ position }) => curveAtPoint(run, camera, position));
  return {
    camera,
    exposureAt(point) {
      const near = curves.slice(Math.max(0, point - POOLED_POINTS), point + POOLED_POINTS + 1);
      return blend(run, matchedWeights(run, sumCurves(near)));
    },
  };
}
