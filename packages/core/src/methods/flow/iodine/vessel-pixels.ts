import { floatImage, gaussianBlur, highestMixture, mixFrames } from '../../../image';
import type { CurveBasis } from './curve-basis';
import type { RectifiedRun } from './rectify';
import { VESSEL_PIXELS } from '../tuning';

/** A rectified run with each pixel's curve compressed. */
export interface CompressedRun {
  /** One image for each component of the basis. */
  images: Float32Array[];
  /** 1 where a pixel shows a bolus. */
  shown: Uint8Array;
  /** Of those pixels: 1, or more where something other than a bolus moves. */
  noise: Float32Array;
}

export function findVesselPixels(run: RectifiedRun, basis: CurveBasis): CompressedRun {
  const images = mixFrames(run.frames, basis.compress);
  const strength = bolusStrength(run, images, basis.layerCurves);
  const noise = new Float32Array(strength.length).fill(1);
  for (let at = 0; at < strength.length; at++) {
    if (strength[at] < VESSEL_PIXELS.faintSds) continue;
    noise[at] = noiseAt(run, basis, images, at);
    strength[at] /= noise[at];
  }
  return { images, shown: clearPatches(strength, run.columns), noise };
}

/** How well each pixel's neighbourhood matches the best layer's curve, in units of a pixel's noise. */
function bolusStrength(
  run: RectifiedRun,
  images: readonly Float32Array[],
  layerCurves: Float64Array,
): Float32Array {
  const rank = images.length;
  const smooth = images.map(
    (image) => gaussianBlur(floatImage(run, image), VESSEL_PIXELS.matchSigmaPx).values,
  );
  const units: number[][] = [];
  for (let start = 0; start < layerCurves.length; start += VESSEL_PIXELS.matchEveryLayers * rank) {
    const curve = [...layerCurves.subarray(start, start + rank)];
    const size = Math.hypot(...curve);
    units.push(curve.map((value) => value / size));
  }
  return highestMixture(smooth, [...units, smooth.map(() => 0)]);
}

/** Judged by the part of the pixel's curve that no bolus could make. */
function noiseAt(
  { frames }: RectifiedRun,
  { whiten, rank }: CurveBasis,
  images: readonly Float32Array[],
  at: number,
): number {
  const spare = frames.length - rank;
  if (spare < 2) return 1;
  const white = frames.map(() => 0);
  for (let frame = 0; frame < frames.length; frame++) {
    const weights = whiten[frame];
    const value = frames[frame][at];
    for (let k = 0; k < white.length; k++) white[k] += weights[k] * value;
  }
  let [whole, explained] = [0, 0];
  for (const value of white) whole += value * value;
  for (const image of images) explained += image[at] ** 2;
  const misfit = (whole - explained * (1 + VESSEL_PIXELS.allowedMisfitShare ** 2)) / spare;
  return Math.sqrt(Math.max(1, misfit / VESSEL_PIXELS.allowedMisfit));
}

function clearPatches(strength: Float32Array, columns: number): Uint8Array {
  const shown = new Uint8Array(strength.length);
  const visited = new Uint8Array(strength.length);
  const steps = [-columns - 1, -columns, -columns + 1, -1, 1, columns - 1, columns, columns + 1];
  for (let start = 0; start < strength.length; start++) {
    if (visited[start] || strength[start] < VESSEL_PIXELS.faintSds) continue;
    visited[start] = 1;
    const patch = [start];
    let excess = 0;
    for (const at of patch) {
      excess += strength[at] - VESSEL_PIXELS.faintSds;
      for (const step of steps) {
        if (visited[at + step] !== 0 || strength[at + step] < VESSEL_PIXELS.faintSds) continue;
        visited[at + step] = 1;
        patch.push(at + step);
      }
    }
    if (excess >= VESSEL_PIXELS.leastPatchSds) for (const at of patch) shown[at] = 1;
  }
  return shown;
}
