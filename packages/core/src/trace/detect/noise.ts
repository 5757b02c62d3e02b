import { floatImage, sampleBilinear, type FloatImage } from '../../image';
import { percentile, SD_PER_MAD, spreadIndices } from '../../math';
import type { Scale } from './scale-space';

/** Noise follows the thickness of the head, which changes little within a block. */
const BLOCK_PX = 32;
const BLOCK_SAMPLES = 200;
const IMAGE_SAMPLES = 8000;
/** Blocks this much quieter than the noisier ones are shutters or burnt out, and say nothing. */
const DEAD_SHARE = 0.25;
/** Vessels can fill a block, so its noise is read from its quietest third. */
const QUIET_SHARE = 1 / 3;
/** The standard deviation of normal noise, over the magnitude that `QUIET_SHARE` of it lies below. */
const SD_PER_QUIET = 2.32;
/** A block seems far noisier than the rest only when it is full of vessels. */
const MOST_LOCAL_GAIN = 2;

/** The standard deviation of a scale's second difference, at a position in the full image. */
export interface CurvatureNoise {
  at: (x: number, y: number) => number;
  /** Nowhere is it lower. */
  least: number;
}

/**
 * Each scale's noise is measured at that scale, so it includes correlated noise and the clutter
 * of badly subtracted bone. How it varies across the image is taken from the finest scale.
 */
export function measureNoise(scales: readonly Scale[]): CurvatureNoise[] {
  const blocks = blockNoise(scales[0].image);
  const deadBelow = DEAD_SHARE * percentile(blocks.values, 0.75);
  const blockAt = (x: number, y: number): number =>
    sampleBilinear(blocks, x / BLOCK_PX - 0.5, y / BLOCK_PX - 0.5);

  const levels = scales.map(({ image, stepPx }) => {
    const magnitudes = Array.from(spreadIndices(image.values.length, IMAGE_SAMPLES), (at) => {
      const [x, y] = [at % image.columns, Math.floor(at / image.columns)];
      return blockAt(x * stepPx, y * stepPx) < deadBelow ? NaN : curvatureAt(image, x, y);
    });
    return SD_PER_MAD * percentile(magnitudes, 0.5) || 0;
  });
  return levels.map((least) => ({
    least,
    at(x, y) {
      const gain = blockAt(x, y) / levels[0];
      return gain > 1 ? least * Math.min(gain, MOST_LOCAL_GAIN) : least;
    },
  }));
}

function blockNoise(image: FloatImage): FloatImage {
  const rows = Math.ceil(image.rows / BLOCK_PX);
  const blocks = floatImage({ rows, columns: Math.ceil(image.columns / BLOCK_PX) });
  const samples = spreadIndices(BLOCK_PX * BLOCK_PX, BLOCK_SAMPLES);
  const magnitudes = new Float32Array(samples.length);
  for (let block = 0; block < blocks.values.length; block++) {
    const left = (block % blocks.columns) * BLOCK_PX;
    const top = Math.floor(block / blocks.columns) * BLOCK_PX;
    samples.forEach((at, i) => {
      magnitudes[i] = curvatureAt(image, left + (at % BLOCK_PX), top + Math.floor(at / BLOCK_PX));
    });
    blocks.values[block] = SD_PER_QUIET * percentile(magnitudes, QUIET_SHARE) || 0;
  }
  return blocks;
}

/** The magnitude of the second difference along rows or columns in turn; NaN at the border. */
function curvatureAt({ rows, columns, values }: FloatImage, x: number, y: number): number {
  if (x < 1 || y < 1 || x > columns - 2 || y > rows - 2) return NaN;
  const at = y * columns + x;
  const step = (x + y) % 2 === 0 ? 1 : columns;
  return Math.abs(values[at - step] + values[at + step] - 2 * values[at]);
}
