import type { ImageSize } from '@vessel3d/core/geometry';
import { LONGEST_CODE_BITS } from './jpeg-codes';

/** The segments of a JPEG stream with one scan (ITU T.81 annex B). */
export interface JpegStream extends ImageSize {
  components: number;
  precision: number;
  predictor: number;
  pointTransform: number;
  /**
   * Of each component in the scan. For the next 16 bits: the code's length in the high byte, its
   * symbol in the low; 0 for no code.
   */
  huffmans: Uint16Array[];
  /** Of a DCT stream: the table for all but a block's mean, and the steps in zigzag order. */
  acHuffman?: Uint16Array;
  quantisers?: number[];
  /** In samples or blocks; 0 for none. */
  restartInterval: number;
  /** The coded bytes of each restart interval, without their stuffing. */
  intervals: Uint8Array[];
}

export const LOSSLESS_FRAMES = [0xc3];
export const DCT_FRAMES = [0xc0, 0xc1];

const MARKER = 0xff;
const START_OF_IMAGE = 0xffd8;
const HUFFMAN_TABLES = 0xc4;
const FIRST_RESTART = 0xd0;
const START_OF_SCAN = 0xda;
const QUANTISERS = 0xdb;
const RESTART_INTERVAL = 0xdd;
const AC_CLASS = 0x10;

/** `frameMarkers` are the kinds of frame that the caller can decode. */
export function parseStream(bytes: Uint8Array, frameMarkers: readonly number[]): JpegStream {
  if (wordAt(bytes, 0) !== START_OF_IMAGE) throw new Error('Not a JPEG stream');
  const tables = new Map<number, Uint16Array>();
  const quantisers = new Map<number, number[]>();
  const segments = new Map<number, Uint8Array>();
  let position = 2;
  while (!segments.has(START_OF_SCAN)) {
    if (bytes[position] !== MARKER) throw new Error('A marker is missing');
    while (bytes[position] === MARKER) position++;
    const [marker, end] = [bytes[position], position + 1 + wordAt(bytes, position + 1)];
    const body = bytes.subarray(position + 3, end);
    if (marker === HUFFMAN_TABLES) readTables(body, tables);
    if (marker === QUANTISERS) readQuantisers(body, quantisers);
    segments.set(marker, body);
    position = end;
  }
  const frame = frameMarkers.map((marker) => segments.get(marker)).find(Boolean);
  const scan = segments.get(START_OF_SCAN);
  if (!frame || !scan) throw new Error('Not a JPEG stream of this kind');
  const huffmans = Array.from({ length: scan[0] }, (_, at) => tables.get(scan[2 + 2 * at] >> 4));
  if (!huffmans.every((table) => table !== undefined)) throw new Error('A table is missing');
  const afterTables = 1 + 2 * huffmans.length;
  const restart = segments.get(RESTART_INTERVAL);
  return {
    precision: frame[0],
    rows: wordAt(frame, 1),
    columns: wordAt(frame, 3),
    components: frame[5],
    predictor: scan[afterTables],
    pointTransform: scan[afterTables + 2] & 0xf,
    huffmans,
    acHuffman: tables.get(AC_CLASS | (scan[2] & 0xf)),
    quantisers: quantisers.get(frame[8]),
    restartInterval: restart ? wordAt(restart, 0) : 0,
    intervals: unstuff(bytes.subarray(position)),
  };
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

/** Codes are canonical, so each takes the next stretch of the look-up table (T.81 annex C). */
function readTables(body: Uint8Array, tables: Map<number, Uint16Array>): void {
  for (let start = 0; start < body.length;) {
    const table = new Uint16Array(2 ** LONGEST_CODE_BITS);
    let symbolAt = start + 1 + LONGEST_CODE_BITS;
    let filled = 0;
    for (let length = 1; length <= LONGEST_CODE_BITS; length++) {
      const span = 2 ** (LONGEST_CODE_BITS - length);
      for (let code = 0; code < body[start + length]; code++, filled += span) {
        table.fill((length << 8) | body[symbolAt++], filled, filled + span);
      }
    }
    tables.set(body[start], table);
    start = symbolAt;
  }
}

function readQuantisers(body: Uint8Array, tables: Map<number, number[]>): void {
  for (let start = 0; start < body.length;) {
    const size = body[start] >> 4 ? 2 : 1;
    const steps = body.subarray(start + 1, start + 1 + 64 * size);
    const table = Array.from({ length: Math.floor(steps.length / size) }, (_, at) =>
      size === 2 ? wordAt(steps, 2 * at) : steps[at],
    );
    tables.set(body[start] & 0xf, table);
    start += 1 + steps.length;
  }
}

function unstuff(coded: Uint8Array): Uint8Array[] {
  const plain = new Uint8Array(coded.length);
  const intervals: Uint8Array[] = [];
  let [start, length] = [0, 0];
  for (let at = 0; at < coded.length; at++) {
    if (coded[at] !== MARKER) {
      plain[length++] = coded[at];
      continue;
    }
    while (coded[at] === MARKER) at++;
    if (coded[at] === 0) {
      plain[length++] = MARKER;
    } else if (coded[at] === FIRST_RESTART + (intervals.length % 8)) {
      intervals.push(plain.subarray(start, length));
      start = length;
    } else {
      break;
    }
  }
  return [...intervals, plain.subarray(start, length)];
}
