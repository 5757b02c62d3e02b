import { numberOf, textOf, type Dataset } from '../read/attributes';
import { joinBytes } from './bytes';
import { DamageError, ElementReader, IMPLICIT_ENCODING, ITEM, type Element } from './elements';

/** The Pixel Data element, unread, in the bytes that hold it. */
export interface PixelData {
  element: Element;
  bytes: Uint8Array;
  /** Big endian swaps the bytes of every word, even where a word holds two pixels. */
  isSwapped: boolean;
}

/** How a JPEG or JPEG-LS stream, a JPEG 2000 codestream and a JP2 file begin. */
const FRAME_STARTS = [
  [0xff, 0xd8, 0xff],
  [0xff, 0x4f, 0xff, 0x51],
  [0, 0, 0, 0x0c, 0x6a, 0x50],
];
const ITEM_HEADER_BYTES = 8;
const ITEM_GROUP = 0xfffe;
const DELIMITER = Uint8Array.of(0xfe, 0xff, 0xdd, 0xe0, 0, 0, 0, 0);
/** A pixel's share where two neighbours have one colour. */
export const SHARED_CHROMA_SAMPLES = 2;

export function isCompressed({ element }: PixelData): boolean {
  return element.length === null;
}

/** For a header that does not say. It is 0 if the pixel data does not tell either. */
export function countFrames(pixelData: PixelData, dataset: Dataset): number {
  const { length } = pixelData.element;
  if (length !== null) return Math.floor(length / (frameBytesOf(dataset) || Infinity));
  try {
    const { offsetTable, fragments } = readFragments(pixelData);
    return startsByTable(offsetTable, fragments).length || startsByMarker(fragments).length;
  } catch (error) {
    if (error instanceof DamageError) return 0;
    throw error;
  }
}

/** Each frame's bytes: compressed, or little-endian samples. */
export function splitFrames(pixelData: PixelData, dataset: Dataset, count: number): Uint8Array[] {
  const frames = isCompressed(pixelData)
    ? splitCompressed(pixelData, count)
    : splitNative(pixelData, frameBytesOf(dataset), count);
  if (frames.length !== count) throw miscount(count, frames.length);
  return frames;
}

function miscount(stated: number, found: number): DamageError {
  return new DamageError(`its header counts ${stated} frames but its pixel data holds ${found}`);
}

/** As they are stored uncompressed. */
export function samplesPerPixelOf(dataset: Dataset): number {
  if (numberOf(dataset, 'SamplesPerPixel') !== 3) return 1;
  return textOf(dataset, 'PhotometricInterpretation').endsWith('_422') ? SHARED_CHROMA_SAMPLES : 3;
}

function frameBytesOf(dataset: Dataset): number {
  const sizes = ['Rows', 'Columns', 'BitsAllocated'].map((key) => numberOf(dataset, key) ?? 0);
  return sizes.reduce((product, size) => product * size, samplesPerPixelOf(dataset)) / 8;
}

function splitNative(pixelData: PixelData, frameBytes: number, count: number): Uint8Array[] {
  const { element, bytes, isSwapped } = pixelData;
  const value = new ElementReader(bytes, element.offset).take(element.length ?? 0);
  const found = Math.floor(value.length / frameBytes);
  const hasOnlyPadding = value.length - count * frameBytes === 1;
  if (found !== count && !hasOnlyPadding) throw miscount(count, found);
  const ordered = isSwapped ? new Uint8Array(value.length).map((_, at) => value[at ^ 1]) : value;
  return Array.from({ length: count }, (_, frame) =>
    ordered.subarray(frame * frameBytes, (frame + 1) * frameBytes),
  );
}

/** PS3.5 A.4. A frame may lie in several fragments, and the offset table may be empty or wrong. */
function splitCompressed(pixelData: PixelData, count: number): Uint8Array[] {
  const { offsetTable, fragments, openEnd } = readFragments(pixelData);
  if (fragments.length < count && openEnd !== null) throw new DamageError('it is cut short');
  if (fragments.length <= count) return fragments;
  const byTable = startsByTable(offsetTable, fragments);
  const starts = byTable.length === count ? byTable : startsByMarker(fragments);
  if (starts[0] !== 0) throw miscount(count, starts.length || fragments.length);
  return starts.map((start, frame) => joinBytes(fragments.slice(start, starts[frame + 1])));
}

/** Some writers end the file without the delimiter. The frames then show whether anything is lost. */
function readFragments({ element, bytes }: PixelData): {
  offsetTable: Uint8Array;
  fragments: Uint8Array[];
  /** Where the delimiter is missing; null if it is there. */
  openEnd: number | null;
} {
  const reader = new ElementReader(bytes, element.offset);
  const items: Uint8Array[] = [];
  const hasItem = (): boolean =>
    reader.position + ITEM_HEADER_BYTES <= bytes.length && reader.peekGroup() === ITEM_GROUP;
  let openEnd: number | null = reader.position;
  while (openEnd !== null && hasItem()) {
    const { tag, length } = reader.next(IMPLICIT_ENCODING);
    if (tag === ITEM) {
      if (length === null) throw new DamageError('its pixel data is damaged');
      items.push(reader.take(length));
    }
    openEnd = tag === ITEM ? reader.position : null;
  }
  return { offsetTable: items.at(0) ?? new Uint8Array(), fragments: items.slice(1), openEnd };
}

/** The file's bytes, with the delimiter that other programs insist on. */
export function withDelimiter(pixelData: PixelData): Uint8Array {
  const { openEnd } = readFragments(pixelData);
  const { bytes } = pixelData;
  return openEnd === null ? bytes : joinBytes([bytes.subarray(0, openEnd), DELIMITER]);
}

function startsByTable(table: Uint8Array, fragments: readonly Uint8Array[]): number[] {
  const view = new DataView(table.buffer, table.byteOffset, table.byteLength);
  const offsets = new Set(
    Array.from({ length: table.length >> 2 }, (_, index) => view.getUint32(4 * index, true)),
  );
  let offset = 0;
  return fragments.flatMap((fragment, index) => {
    const isStart = offsets.has(offset);
    offset += ITEM_HEADER_BYTES + fragment.length;
    return isStart ? [index] : [];
  });
}

function startsByMarker(fragments: readonly Uint8Array[]): number[] {
  const startsFrame = (fragment: Uint8Array): boolean =>
    FRAME_STARTS.some((start) => start.every((byte, at) => fragment[at] === byte));
  return fragments.flatMap((fragment, index) => (startsFrame(fragment) ? [index] : []));
}
