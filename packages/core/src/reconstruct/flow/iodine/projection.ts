import { floatImage, gaussianBlur } from '../../../image';
import type { CurveBasis } from './curve-basis';
import type { RectifiedRun } from './rectify';

/** The pixels of one rectified view that show vessels, row by row, with their compressed curves. */
export interface Projection {
  count: number;
  columns: number;
  /** Each row's first pixel, and then the count. */
  rowStarts: Int32Array;
  columnOf: Int32Array;
  /** By row and column: the pixel, or -1. */
  pixelAt: Int32Array;
  rank: number;
  /** Pixels by rank, in units of the noise. */
  curves: Float32Array;
  /** Each pixel's noise: 1, or more where something other than a bolus moves. */
  noise: Float32Array;
  /** Layers by rank: what one unit of attenuation adds to a pixel's curve. */
  layerCurves: Float64Array;
}

/** A patch of pixels counts when each is this far above the noise, and together they are clear. */
const FAINT_SDS = 2.6;
const LEAST_PATCH_SDS = 60;
/** Noise may leave this much more of a curve unexplained, and so may a share of the bolus itself. */
const ALLOWED_MISFIT = 1.5;
const ALLOWED_MISFIT_SHARE = 0.03;

export function createProjection(
  run: RectifiedRun,
  basis: CurveBasis,
  traced: Uint8Array,
): Projection {
  const { rows, columns } = run;
  const { rank, layerCurves } = basis;
  const images = basis.compress.map((weights) => mixFrames(run.frames, weights));
  const strength = bolusStrength(run, images, layerCurves);
  const noise = new Float32Array(strength.length);
  for (let at = 0; at < strength.length; at++) {
    if (strength[at] < FAINT_SDS && !traced[at]) continue;
    noise[at] = noiseAt(run, basis, images, at);
    strength[at] /= noise[at];
  }
  const shown = clearPatches(strength, columns);

  const pixelAt = new Int32Array(rows * columns).fill(-1);
  const rowStarts = new Int32Array(rows + 1);
  const cells: number[] = [];
  for (let at = 0; at < pixelAt.length; at++) {
    if ((shown[at] || traced[at]) && run.seen[at]) pixelAt[at] = cells.push(at) - 1;
    rowStarts[Math.floor(at / columns) + 1] = cells.length;
  }
  const curves = new Float32Array(cells.length * rank);
  cells.forEach((at, pixel) =>
    images.forEach((image, k) => (curves[pixel * rank + k] = image[at])),
  );
  return {
    count: cells.length,
    columns,
    rowStarts,
    columnOf: Int32Array.from(cells, (at) => at % columns),
    pixelAt,
    rank,
    curves,
    noise: Float32Array.from(cells, (at) => noise[at]),
    layerCurves,
  };
}

function mixFrames(frames: readonly Float32Array[], weights: readonly number[]): Float32Array {
  const mixed = new Float32Array(frames[0].length);
  frames.forEach((frame, index) => {
    const weight = weights[index];
    for (let at = 0; at < mixed.length; at++) mixed[at] += weight * frame[at];
  });
  return mixed;
}

/** How well each pixel's neighbourhood matches the best layer's curve, in units of a pixel's noise. */
function bolusStrength(
  run: RectifiedRun,
  images: readonly Float32Array[],
  layerCurves: Float64Array,
): Float32Array {
  const rank = images.length;
  const smooth = images.map((image) => gaussianBlur(floatImage(run, image), STRENGTH_BLUR).values);
  const strength = new Float32Array(run.seen.length);
  for (let start = 0; start < layerCurves.length; start += 2 * rank) {
    const curve = [...layerCurves.subarray(start, start + rank)];
    const size = Math.hypot(...curve);
    const match = mixFrames(
      smooth,
      curve.map((value) => value / size),
    );
    for (let at = 0; at < match.length; at++)
      if (match[at] > strength[at]) strength[at] = match[at];
  }
  return strength;
}
const STRENGTH_BLUR = 0.6;

/** Judged by the part of the pixel's curve that no bolus could make. */
function noiseAt(
  { frames }: RectifiedRun,
  { whiten, rank }: CurveBasis,
  images: readonly Float32Array[],
  at: number,
): number {
  const spare = frames.length - rank;
  if (spare < 2) return 1;
  let [whole, explained] = [0, 0];
  for (let k = 0; k < frames.length; k++) {
    let value = 0;
    for (let frame = 0; frame < frames.length; frame++)
      value += whiten[frame][k] * frames[frame][at];
    whole += value * value;
  }
  for (const image of images) explained += image[at] ** 2;
  const misfit = (whole - explained * (1 + ALLOWED_MISFIT_SHARE ** 2)) / spare;
  return Math.sqrt(Math.max(1, misfit / ALLOWED_MISFIT));
}

function clearPatches(strength: Float32Array, columns: number): Uint8Array {
  const shown = new Uint8Array(strength.length);
  const visited = new Uint8Array(strength.length);
  const steps = [-columns - 1, -columns, -columns + 1, -1, 1, columns - 1, columns, columns + 1];
  for (let start = 0; start < strength.length; start++) {
    if (visited[start] || strength[start] < FAINT_SDS) continue;
    visited[start] = 1;
    const patch = [start];
    let excess = 0;
    for (const at of patch) {
      excess += strength[at] - FAINT_SDS;
      for (const step of steps) {
        if (visited[at + step] !== 0 || strength[at + step] < FAINT_SDS) continue;
        visited[at + step] = 1;
        patch.push(at + step);
      }
    }
    if (excess >= LEAST_PATCH_SDS) for (const at of patch) shown[at] = 1;
  }
  return shown;
}
