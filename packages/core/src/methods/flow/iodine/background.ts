import {
  clamp,
  difference,
  enlarge,
  floatImage,
  gaussianBlur,
  highestMixture,
  removeRidges,
  shrink,
  type FloatImage,
} from '../../../image';
import { percentiles, sumOf } from '../../../math';
import type { RectifiedRun } from './rectify';
import { IODINE_BACKGROUND } from '../tuning';

/** Takes the smooth stain out of each frame in place. Gives 1 for each pixel that shows only noise. */
export function removeStain(run: RectifiedRun, voxelMm: number, leastNoise: number): Uint8Array {
  const { seen } = run;
  const noisy = noisyPixels(run, leastNoise);
  const peak = smoothPeak(run);
  const floor = removeRidges(peak, Math.round(IODINE_BACKGROUND.widestRadiusMm / voxelMm));
  const raised = difference(peak, floor.values);
  const sigmaPx = IODINE_BACKGROUND.stainSigmaMm / voxelMm;
  // The first guess misses faint vessels on a sloping stain, so it is made again without the slope.
  const stain = stainEstimator(run, clearPixels(raised, seen, noisy), sigmaPx)(peak.values);
  const clear = clearPixels(difference(peak, stain), seen, noisy);
  const stainOf = stainEstimator(run, clear, sigmaPx);
  for (const frame of run.frames) {
    const ofFrame = stainOf(frame);
    for (let at = 0; at < frame.length; at++) frame[at] -= seen[at] * ofFrame[at];
  }
  return clear.map((isClear, at) => isClear & noisy[at]);
}

/** A shutter, or air that is clipped to white, never changes, and would make the noise seem less. */
function noisyPixels({ frames, seen }: RectifiedRun, leastNoise: number): Uint8Array {
  const change = new Float32Array(seen.length);
  for (let index = 1; index < frames.length; index++) {
    const [before, frame] = [frames[index - 1], frames[index]];
    for (let at = 0; at < seen.length; at++) change[at] += Math.abs(frame[at] - before[at]);
  }
  const noisy = seen.map((isSeen, at) =>
    change[at] > leastNoise * (frames.length - 1) ? isSeen : 0,
  );
  const countOf = (flags: Uint8Array): number => sumOf(flags);
  return countOf(noisy) > IODINE_BACKGROUND.leastNoisyShare * countOf(seen) ? noisy : seen;
}

/** The highest mean of three frames in a row. */
export function smoothPeak(run: RectifiedRun): FloatImage {
  const { frames } = run;
  const threes = frames.map((_, middle) => {
    const weights = frames.map(() => 0);
    for (const step of [-1, 0, 1]) weights[clamp(middle + step, 0, frames.length - 1)] += 1 / 3;
    return weights;
  });
  const peak = highestMixture(frames, threes);
  return gaussianBlur(floatImage(run, peak), 0.7);
}

function clearPixels(
  { values, columns }: FloatImage,
  seen: Uint8Array,
  noisy: Uint8Array,
): Uint8Array {
  // Vessels only raise a pixel, so the noise is read from the lower values.
  const [low, middle] = percentiles(
    values.map((value, at) => (noisy[at] ? value : NaN)),
    [0.08, 0.4],
  );
  const limit = middle + (IODINE_BACKGROUND.suspectSds * (middle - low)) / 1.15;
  const clear = seen.slice();
  for (let at = columns; at < values.length - columns; at++) {
    if (values[at] <= limit) continue;
    clear[at] = clear[at - 1] = clear[at + 1] = clear[at - columns] = clear[at + columns] = 0;
  }
  return clear;
}

/** The local mean of the clear pixels. */
function stainEstimator(
  run: RectifiedRun,
  clear: Uint8Array,
  sigmaPx: number,
): (values: Float32Array) => Float32Array {
  const masked = floatImage(run);
  const blur = (values: ArrayLike<number>): FloatImage => {
    for (let at = 0; at < clear.length; at++) masked.values[at] = clear[at] * values[at];
    const near = gaussianBlur(
      shrink(masked, IODINE_BACKGROUND.stainShrink),
      sigmaPx / IODINE_BACKGROUND.stainShrink,
    );
    const far = gaussianBlur(
      near,
      (IODINE_BACKGROUND.wideStainSigmas * sigmaPx) / IODINE_BACKGROUND.stainShrink,
    ).values;
    for (let at = 0; at < far.length; at++)
      near.values[at] += IODINE_BACKGROUND.wideStainShare * far[at];
    return near;
  };
  const weights = blur(clear).values;
  return (values) => {
    const mean = blur(values);
    for (let at = 0; at < weights.length; at++) mean.values[at] /= weights[at] + 1e-6;
    return enlarge(mean, IODINE_BACKGROUND.stainShrink, run).values;
  };
}
