import { InputError } from '@vessel3d/core/basics';
import { Inflate } from 'fflate';
import { numberOf, textOf, type Dataset } from '../read/attributes';
import { joinBytes } from './bytes';
import { DamageError, ElementReader, PIXEL_DATA } from './elements';
import { DatasetBuilder } from './naturalise';
import { countFrames, isCompressed, withDelimiter, type PixelData } from './pixel-data';
import { BIG_ENDIAN, DEFLATED } from '../read/transfer-syntaxes';

const PREAMBLE_BYTES = 128;
const MAGIC = 'DICM';
const META_GROUP = 0x0002;
const GROUP_LENGTH_BYTES = 4;
/** Where a data set starts that was saved with no Part 10 header, as older systems do. */
const IDENTIFYING_GROUP = 0x0008;
const LARGEST_INFLATED_BYTES = 2 ** 31;
/** Deflated bytes grow a thousandfold at most. */
const INFLATED_AT_ONCE = 2 ** 16;

export interface Header {
  dataset: Dataset;
  pixelData: PixelData | null;
}

/** Where the elements start. Some writers leave out the preamble, the magic word too, or the whole header. */
function findStart(bytes: Uint8Array): number | null {
  const magicAt = [PREAMBLE_BYTES, 0].find(
    (at) => String.fromCharCode(...bytes.subarray(at, at + MAGIC.length)) === MAGIC,
  );
  if (magicAt !== undefined) return magicAt + MAGIC.length;
  const reader = new ElementReader(bytes);
  const group = reader.peekGroup();
  const isMeta =
    group === META_GROUP && (reader.looksExplicit() || bytes[4] === GROUP_LENGTH_BYTES);
  const startsWithEarlyElement = bytes[2] <= 0x16 && bytes[3] === 0;
  return (isMeta || group === IDENTIFYING_GROUP) && startsWithEarlyElement ? 0 : null;
}

/** The first 132 bytes suffice. */
export function isDicomFile(bytes: Uint8Array): boolean {
  return findStart(bytes) !== null;
}

/** Turns damage that `read` meets into one line that names the file. */
export function reportingDamage<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DamageError)) throw error;
    throw new InputError(`${name}: ${error.message}; copy or export the file again.`);
  }
}

export function readHeader(bytes: Uint8Array, name: string): Header {
  if (!bytes.length) throw new InputError(`${name}: the file is empty; copy or export it again.`);
  const start = findStart(bytes);
  if (start === null) throw new InputError(`${name}: it is not a DICOM file.`);
  return reportingDamage(name, () => {
    const { dataset, pixelData } = parseHeader(new ElementReader(bytes, start));
    return pixelData ? withFrameCount(dataset, pixelData) : { dataset, pixelData };
  });
}

/** The header, up to the pixel data, with the file meta attributes among the others. */
export function readDataset(bytes: Uint8Array, name: string): Dataset {
  return readHeader(bytes, name).dataset;
}

/** The same from a file's first bytes. Null where they do not suffice. */
export function datasetInHead(head: Uint8Array): Dataset | null {
  const start = findStart(head);
  try {
    const { dataset, pixelData } =
      start === null ? {} : parseHeader(new ElementReader(head, start));
    if (!dataset || !pixelData) return null;
    const mustCount = isCompressed(pixelData) && !numberOf(dataset, 'NumberOfFrames');
    return mustCount ? null : withFrameCount(dataset, pixelData).dataset;
  } catch (error) {
    if (error instanceof DamageError) return null;
    throw error;
  }
}

/** The file, closed if its compressed frames lack their delimiter, for which an archive would refuse it. */
export function closedFile(bytes: Uint8Array, name: string): Uint8Array {
  const { pixelData } = readHeader(bytes, name);
  if (!pixelData || !isCompressed(pixelData)) return bytes;
  return reportingDamage(name, () => withDelimiter(pixelData));
}

function parseHeader(file: ElementReader): Header {
  const builder = new DatasetBuilder();
  const { dataset } = builder;
  const meta = { isExplicit: true, isLittleEndian: true };
  while (file.peekGroup() === META_GROUP) builder.add(file.next(meta), file, meta);

  const syntax = textOf(dataset, 'TransferSyntaxUID');
  const reader =
    syntax === DEFLATED ? new ElementReader(inflate(file.bytes.subarray(file.position))) : file;
  // The first element is a surer sign than the stated syntax, which some writers get wrong.
  const encoding = { isExplicit: reader.looksExplicit(), isLittleEndian: syntax !== BIG_ENDIAN };
  do {
    const element = reader.next(encoding);
    if (element.tag === PIXEL_DATA) {
      const isSwapped = !encoding.isLittleEndian && element.vr !== 'OB';
      return { dataset, pixelData: { element, bytes: reader.bytes, isSwapped } };
    }
    builder.add(element, reader, encoding);
  } while (!reader.isAtEnd);
  return { dataset, pixelData: null };
}

function withFrameCount(dataset: Dataset, pixelData: PixelData): Header {
  const counted = numberOf(dataset, 'NumberOfFrames') ? 0 : countFrames(pixelData, dataset);
  return { dataset: counted > 1 ? { ...dataset, NumberOfFrames: counted } : dataset, pixelData };
}

function inflate(bytes: Uint8Array): Uint8Array {
  try {
    const parts: Uint8Array[] = [];
    let length = 0;
    const stream = new Inflate((part) => {
      if ((length += part.length) > LARGEST_INFLATED_BYTES) throw new RangeError();
      parts.push(part);
    });
    for (let start = 0; start < bytes.length; start += INFLATED_AT_ONCE) {
      stream.push(
        bytes.subarray(start, start + INFLATED_AT_ONCE),
        start + INFLATED_AT_ONCE >= bytes.length,
      );
    }
    return joinBytes(parts);
  } catch {
    throw new DamageError('its deflated content is damaged, cut short or too large');
  }
}
