import { InputError } from '@vessel3d/core/basics';
import type { RunDescription, StoredPixels } from '@vessel3d/core/run';
import { numberOf, printable, quote, textOf, type Dataset } from '../read/attributes';
import { loadDecoder } from './codecs';
import type { FrameFormat, Samples } from './codecs/codec';
import { DamageError } from './elements';
import { readCompressedFrames } from './fragments';
import { reportingDamage, type Header } from './header';

/** Twice the largest angiographic detector. */
const LONGEST_SIDE_PX = 8192;
/** 1,024 frames of 1024 x 1024, or 64 of 4096 x 4096: 2 GiB at 16 bits. */
const MOST_PIXELS = 2 ** 30;

export async function readFrames(header: Header, run: RunDescription): Promise<StoredPixels[]> {
  const { dataset, encoding, pixelData } = header;
  const { name, frameCount } = run;
  if (!pixelData) throw new InputError(`${name}: it holds no pixel data; export the run again.`);
  const format = readFormat(dataset, run);
  const { element, reader } = pixelData;
  const { length } = element;
  if (length !== null) {
    // Big endian swaps the bytes of every word, even where a word holds two pixels.
    const isSwapped = !encoding.isLittleEndian && element.vr !== 'OB';
    return reportingDamage(name, () =>
      splitFrames(reader.take(length), format, frameCount, isSwapped),
    ).map((samples) => toStored(samples, dataset, run));
  }

  const syntax = textOf(dataset, 'TransferSyntaxUID');
  const decode = await loadDecoder(syntax);
  if (!decode) {
    throw new InputError(
      `${name}: its compression (transfer syntax ${printable(syntax)}) cannot be read; export it uncompressed.`,
    );
  }
  return reportingDamage(name, () =>
    readCompressedFrames(element, reader, frameCount).map((bytes, frame) => {
      try {
        return toStored(decode(bytes, format), dataset, run);
      } catch {
        throw new DamageError(`frame ${frame + 1} of ${frameCount} is corrupt`);
      }
    }),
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

function splitFrames(
  bytes: Uint8Array,
  { rows, columns, bitsAllocated }: FrameFormat,
  frameCount: number,
  isSwapped: boolean,
): Samples[] {
  const frameBytes = (rows * columns * bitsAllocated) / 8;
  const found = Math.floor(bytes.length / frameBytes);
  if (found < frameCount) {
    throw new DamageError(`its header counts ${frameCount} frames but ${found} are found`);
  }
  const ordered = isSwapped ? Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16() : bytes;
  return Array.from({ length: frameCount }, (_, frame) => {
    const copy = new Uint8Array(ordered.subarray(frame * frameBytes, (frame + 1) * frameBytes));
    return bitsAllocated === 8 ? copy : new Uint16Array(copy.buffer);
  });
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
