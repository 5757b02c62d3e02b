import { InputError } from '@vessel3d/core/basics';
import type { RunDescription, StoredPixels } from '@vessel3d/core/run';
import { numberOf, printable, quote, textOf, type Dataset } from '../read/attributes';
import { loadDecoder } from './codecs';
import { copySamples, type FrameDecoder, type FrameFormat, type Samples } from './codecs/codec';
import { DamageError } from './elements';
import { reportingDamage, type Header } from './header';
import { isCompressed, splitFrames } from './pixel-data';

/** Twice the largest angiographic detector. */
const LONGEST_SIDE_PX = 8192;
/** 1,024 frames of 1024 x 1024, or 64 of 4096 x 4096: 2 GiB at 16 bits. */
const MOST_PIXELS = 2 ** 30;

export async function readFrames(header: Header, run: RunDescription): Promise<StoredPixels[]> {
  const { dataset, pixelData } = header;
  const { name, frameCount } = run;
  if (!pixelData) throw new InputError(`${name}: it holds no pixel data; export the run again.`);
  const format = readFormat(dataset, run);
  const decode = isCompressed(pixelData) ? await requireDecoder(dataset, run) : copyNative;
  return reportingDamage(name, () =>
    splitFrames(pixelData, dataset, frameCount).map((bytes, frame) => {
      try {
        return toStored(decode(bytes, format), dataset, run);
      } catch {
        throw new DamageError(`frame ${frame + 1} of ${frameCount} is corrupt`);
      }
    }),
  );
}

const copyNative: FrameDecoder = (bytes, { bitsAllocated }) => copySamples(bytes, bitsAllocated);

async function requireDecoder(dataset: Dataset, run: RunDescription): Promise<FrameDecoder> {
  const [syntax, { bitsStored }] = [textOf(dataset, 'TransferSyntaxUID'), run.intensity];
  const decoder = await loadDecoder(syntax, bitsStored);
  if (decoder) return decoder;
  throw new InputError(
    `${run.name}: its compression (transfer syntax ${printable(syntax)}, ${bitsStored} bits) cannot be read; export it uncompressed.`,
  );
}

function readFormat(dataset: Dataset, run: RunDescription): FrameFormat {
  const { name, rows, columns, frameCount } = run;
  const bitsAllocated = numberOf(dataset, 'BitsAllocated');
  if (bitsAllocated !== 8 && bitsAllocated !== 16) {
    throw new InputError(
      `${name}: its ${quote(dataset, 'BitsAllocated')} cannot be read; export it with 8 or 16 bits.`,
    );
  }
  if (Math.max(rows, columns) > LONGEST_SIDE_PX || rows * columns * frameCount > MOST_PIXELS) {
    throw new InputError(
      `${name}: ${frameCount} frames of ${columns} x ${rows} pixels are too large to read; export a shorter or smaller run.`,
    );
  }
  return { rows, columns, bitsAllocated };
}

/** Drops the bits above Bits Stored, where old systems keep overlays, and extends the sign. */
function toStored(samples: Samples, dataset: Dataset, run: RunDescription): StoredPixels {
  const { bitsStored } = run.intensity;
  const spareBits = 32 - bitsStored;
  if (numberOf(dataset, 'PixelRepresentation') === 1) {
    const signed = new Int16Array(samples.length);
    for (let at = 0; at < samples.length; at++)
      signed[at] = (samples[at] << spareBits) >> spareBits;
    return signed;
  }
  if (bitsStored < 8 * samples.BYTES_PER_ELEMENT) {
    const mask = (1 << bitsStored) - 1;
    for (let at = 0; at < samples.length; at++) samples[at] &= mask;
  }
  return samples;
}
