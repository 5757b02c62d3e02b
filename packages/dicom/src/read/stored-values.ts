import type { RunDescription, StoredPixels } from '@vessel3d/core/run';
import { numberOf, type Dataset } from './attributes';

/** Drops the bits above Bits Stored, where old systems keep overlays, and extends the sign. It may work in place. */
export function toStored(
  samples: StoredPixels,
  dataset: Dataset,
  { intensity: { bitsStored } }: RunDescription,
): StoredPixels {
  if (numberOf(dataset, 'PixelRepresentation') === 1) {
    const spareBits = 32 - bitsStored;
    const signed = new Int16Array(samples.length);
    for (let at = 0; at < samples.length; at++)
      signed[at] = (samples[at] << spareBits) >> spareBits;
    return signed;
  }
  if (bitsStored < 8 * samples.BYTES_PER_ELEMENT) {
    const mask = (1 << bitsStored) - 1;
    const { length } = samples;
    for (let at = 0; at < length; at++) samples[at] &= mask;
  }
  return samples;
}
