import { percentile, SD_PER_MAD, spreadIndices, spreadItems } from '../../math';
import type { FloatImage } from '../../image';

/** Detectors and display filters tie close pixels' noise together; at this distance it is free. */
const LAG_PX = 4;

/** The middle of the image, where the patient is. The air around has far less noise. */
const MIDDLE_SHARE = 0.6;

const SAMPLES = 8192;
const FRAMES_MEASURED = 9;

/** Vessels only raise the figure, so one of the quieter frames is believed. */
const QUIET_PERCENTILE = 0.25;

/** Larger differences are edges. Cutting a normal distribution here keeps 98.7 % of its spread. */
const CLIP_SDS = 3;
const CLIPPED_SPREAD = 0.987;

/** Where fewer pairs differ at all, those that do are edges in an image without noise. */
const LEAST_NOISY_SHARE = 0.4;

/** The standard deviation of one pixel in a run, from `noiseOf` some of its frames. 0 if there is none. */
export function usualNoise<Frame>(
  frames: readonly Frame[],
  noiseOf: (frame: Frame) => number,
): number {
  const byFrame = spreadItems(frames, FRAMES_MEASURED).map(noiseOf);
  // The frame that a stored subtraction used as its mask is blank.
  const noisy = byFrame.filter((noise) => noise > 0);
  return percentile(noisy, QUIET_PERCENTILE) || 0;
}

/** From differences within the frame. */
export function noiseOfFrame({ rows, columns, values }: FloatImage): number {
  const width = Math.min(Math.ceil(MIDDLE_SHARE * columns), Math.max(columns - LAG_PX, 0));
  const height = Math.ceil(MIDDLE_SHARE * rows);
  const corner = ((rows - height) >> 1) * columns + ((columns - LAG_PX - width) >> 1);
  const differences: number[] = [];
  for (const index of spreadIndices(width * height, SAMPLES)) {
    const at = corner + Math.floor(index / width) * columns + (index % width);
    const difference = Math.abs(values[at + LAG_PX] - values[at]);
    if (!Number.isNaN(difference)) differences.push(difference);
  }
  // In 8 bits the median is a whole number of levels, so it only sets the limit for a mean.
  const changed = differences.filter((difference) => difference > 0);
  if (changed.length <= LEAST_NOISY_SHARE * differences.length) return 0;
  const limit = CLIP_SDS * SD_PER_MAD * percentile(changed, 0.5);
  const kept = differences.filter((difference) => difference <= limit);
  const meanSquare = kept.reduce((sum, difference) => sum + difference ** 2, 0) / kept.length;
  return Math.sqrt(meanSquare / 2) / CLIPPED_SPREAD;
}
