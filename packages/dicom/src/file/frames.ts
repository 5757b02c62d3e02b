import { InputError } from '@vessel3d/core/basics';
import type { RunDescription, StoredPixels } from '@vessel3d/core/run';
import { numberOf, printable, quote, textOf, type Dataset } from '../read/attributes';
import { toStored } from '../read/stored-values';
import { loadDecoder } from './codecs';
import { copySamples, type FrameDecoder, type FrameFormat } from './codecs/codec';
import { DamageError } from './elements';
import { reportingDamage, type Header } from './header';
import { isCompressed, splitFrames } from './pixel-data';

export async function readFrames(header: Header, run: RunDescription): Promise<StoredPixels[]> {
  const { dataset, pixelData } = header;
  const { name, frameCount } = run;
  if (!pixelData) throw new InputError(`${name}: it holds no pixel data; export the run again.`);
  const format = readFormat(dataset, run);
  const decode = isCompressed(pixelData) ? await requireDecoder(dataset, run) : viewNative;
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

/** Where they can be, the frames stay in the file's own memory, which is then freed as a whole. */
const viewNative: FrameDecoder = (bytes, { bitsAllocated }) => {
  const { buffer, byteOffset, length } = bytes;
  if (bitsAllocated === 8) return new Uint8Array(buffer, byteOffset, length);
  return byteOffset % 2
    ? copySamples(bytes, bitsAllocated)
    : new Uint16Array(buffer, byteOffset, length / 2);
};

async function requireDecoder(dataset: Dataset, run: RunDescription): Promise<FrameDecoder> {
  const [syntax, { bitsStored }] = [textOf(dataset, 'TransferSyntaxUID'), run.intensity];
  const decoder = await loadDecoder(syntax, bitsStored);
  if (decoder) return decoder;
  throw new InputError(
    `${run.name}: its compression (transfer syntax ${printable(syntax)}) cannot be read; export it uncompressed.`,
  );
}

function readFormat(dataset: Dataset, run: RunDescription): FrameFormat {
  const { name, rows, columns } = run;
  const bitsAllocated = numberOf(dataset, 'BitsAllocated');
  if (bitsAllocated !== 8 && bitsAllocated !== 16) {
    throw new InputError(
      `${name}: its ${quote(dataset, 'BitsAllocated')} cannot be read; export it with 8 or 16 bits.`,
    );
  }
  return { rows, columns, bitsAllocated };
}
