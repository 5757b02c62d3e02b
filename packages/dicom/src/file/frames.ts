import { InputError } from '@vessel3d/core/basics';
import type { StoredPixels } from '@vessel3d/core/run';
import { numberOf, printable, quote, textOf, type Dataset } from '../read/attributes';
import { toGrey, toStored, type PixelLayout } from '../read/stored-values';
import { loadDecoder } from './codecs';
import {
  copySamples,
  interleaved,
  UnreadableFrame,
  type FrameDecoder,
  type FrameFormat,
  type Samples,
} from './codecs/codec';
import { DamageError } from './elements';
import { reportingDamage, type Header } from './header';
import { isCompressed, samplesPerPixelOf, SHARED_CHROMA_SAMPLES, splitFrames } from './pixel-data';

export async function readFrames(header: Header, run: PixelLayout): Promise<StoredPixels[]> {
  const { dataset, pixelData } = header;
  const { name, frameCount } = run;
  if (!pixelData) throw new InputError(`${name}: it holds no pixel data; export the run again.`);
  const format = readFormat(dataset, run);
  const decode = isCompressed(pixelData)
    ? await requireDecoder(dataset, run)
    : nativeDecoder(dataset);
  const decodeFrame = (bytes: Uint8Array, frame: number): Samples => {
    const place = `frame ${frame + 1} of ${frameCount}`;
    try {
      return decode(bytes, format);
    } catch (error) {
      if (!(error instanceof UnreadableFrame)) throw new DamageError(`${place} is corrupt`);
      throw new InputError(`${name}: ${place} ${error.message}; export the run uncompressed.`);
    }
  };
  const frames = reportingDamage(name, () =>
    splitFrames(pixelData, dataset, frameCount).map((bytes, frame) =>
      toGrey(decodeFrame(bytes, frame), run),
    ),
  );
  return toStored(frames, dataset, run);
}

function nativeDecoder(dataset: Dataset): FrameDecoder {
  const perPixel = samplesPerPixelOf(dataset);
  const isPlanar = numberOf(dataset, 'PlanarConfiguration') === 1;
  return (bytes, format) => {
    const samples = viewNative(bytes, format);
    if (perPixel === SHARED_CHROMA_SAMPLES) return withOwnChroma(samples);
    return isPlanar ? interleaved(samples, perPixel) : samples;
  };
}

/** Two pixels are stored as Y, Y, Cb, Cr (PS3.3 C.7.6.3.1.2). */
function withOwnChroma(samples: Samples): Samples {
  return new Uint16Array(3 * (samples.length >> 1)).map((_, at) => {
    const [pixel, component] = [Math.floor(at / 3), at % 3];
    return samples[4 * (pixel >> 1) + (component ? 1 + component : pixel % 2)];
  });
}

/** Where they can be, the frames stay in the file's own memory, which is then freed as a whole. */
const viewNative: FrameDecoder = (bytes, { bitsAllocated }) => {
  const { buffer, byteOffset, length } = bytes;
  if (bitsAllocated === 8) return new Uint8Array(buffer, byteOffset, length);
  return byteOffset % 2
    ? copySamples(bytes, bitsAllocated)
    : new Uint16Array(buffer, byteOffset, length / 2);
};

async function requireDecoder(dataset: Dataset, run: PixelLayout): Promise<FrameDecoder> {
  const [syntax, { bitsStored }] = [textOf(dataset, 'TransferSyntaxUID'), run.intensity];
  const decoder = await loadDecoder(syntax, bitsStored);
  if (decoder) return decoder;
  throw new InputError(
    `${run.name}: its compression (transfer syntax ${printable(syntax)}) cannot be read; export it uncompressed.`,
  );
}

function readFormat(dataset: Dataset, run: PixelLayout): FrameFormat {
  const { name, rows, columns } = run;
  const bitsAllocated = numberOf(dataset, 'BitsAllocated');
  if (bitsAllocated !== 8 && bitsAllocated !== 16) {
    throw new InputError(
      `${name}: its ${quote(dataset, 'BitsAllocated')} cannot be read; export it with 8 or 16 bits.`,
    );
  }
  return { rows, columns, bitsAllocated };
}
