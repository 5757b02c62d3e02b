import { InputError } from '@vessel3d/core/basics';
import type { RunDescription, StoredPixels } from '@vessel3d/core/run';
import { numberOf, type Dataset } from './attributes';

/** What is needed to read an image's frames. */
export type PixelLayout = Pick<RunDescription, 'name' | 'rows' | 'columns' | 'frameCount'> & {
  intensity: Pick<RunDescription['intensity'], 'bitsStored'>;
};

/** Of an image that is no run, such as a scan's slice. */
export function pixelLayoutOf(dataset: Dataset, name: string): PixelLayout {
  const [rows, columns] = ['Rows', 'Columns'].map((key) => numberOf(dataset, key) ?? 0);
  const frameCount = numberOf(dataset, 'NumberOfFrames') || 1;
  const bitsStored = numberOf(dataset, 'BitsStored') ?? numberOf(dataset, 'BitsAllocated') ?? 16;
  return { name, rows, columns, frameCount, intensity: { bitsStored } };
}

/** Lossy coding leaves a grey pixel's samples this share of their range apart. */
const GREY_WITHIN_SHARE = 1 / 32;
/** A line of coloured text covers less of a frame, and a colour map's vessels more. */
const MOST_COLOURED_SHARE = 0.005;

/** One sample a pixel. A frame with several, side by side, must be grey. */
export function toGrey(samples: StoredPixels, run: PixelLayout): StoredPixels {
  const count = run.rows * run.columns;
  if (samples.length === count) return samples;
  const stride = samples.length / count;
  const levels = 2 ** run.intensity.bitsStored;
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= GREY_WITHIN_SHARE * levels;
  // Decoders differ in whether they turn YBR into RGB. Of a grey pixel, the first sample is the grey in both.
  let [colouredAsRgb, colouredAsYbr] = [0, 0];
  const grey = samples.slice(0, count);
  for (let pixel = 0, at = 0; pixel < count; pixel++, at += stride) {
    const [first, second, third] = [samples[at], samples[at + 1], samples[at + 2]];
    grey[pixel] = first;
    if (!isNear(first, second) || !isNear(first, third)) colouredAsRgb++;
    if (!isNear(second, levels / 2) || !isNear(third, levels / 2)) colouredAsYbr++;
  }
  if (Math.min(colouredAsRgb, colouredAsYbr) <= MOST_COLOURED_SHARE * count) return grey;
  throw new InputError(`${run.name}: it is a colour image; export the original grey run.`);
}

/** By how many bits High Bit says that the values lie above the lowest. */
export function statedShift(dataset: Dataset, { intensity }: PixelLayout): number {
  const [highBit, allocated] = [numberOf(dataset, 'HighBit'), numberOf(dataset, 'BitsAllocated')];
  if (highBit === null || highBit >= (allocated || 16)) return 0;
  return Math.max(0, highBit + 1 - intensity.bitsStored);
}

/** Drops the bits beside Bits Stored, where old systems keep overlays, and extends the sign. It may work in place. */
export function toStored(
  frames: readonly StoredPixels[],
  dataset: Dataset,
  run: PixelLayout,
): StoredPixels[] {
  const { bitsStored } = run.intensity;
  const stated = statedShift(dataset, run);
  // Compression brings the values down, and some writers give any 16-bit word a High Bit of 15.
  const reachesHigh = (frame: StoredPixels): boolean => frame.some((value) => value >> bitsStored);
  const shift = stated && frames.some(reachesHigh) ? stated : 0;
  const isSigned = numberOf(dataset, 'PixelRepresentation') === 1;
  return frames.map((samples) => {
    const { length } = samples;
    if (isSigned) {
      const spareBits = 32 - bitsStored;
      const signed = new Int16Array(length);
      for (let at = 0; at < length; at++)
        signed[at] = (samples[at] << (spareBits - shift)) >> spareBits;
      return signed;
    }
    if (bitsStored < 8 * samples.BYTES_PER_ELEMENT) {
      const mask = (1 << bitsStored) - 1;
      for (let at = 0; at < length; at++) samples[at] = (samples[at] >> shift) & mask;
    }
    return samples;
  });
}
