/**
 * What the WebAssembly codecs take on trust. Given a damaged size they work for minutes, and the
 * JPEG 2000 ones make a blurred or partly blank image of a stream that is cut short.
 */
import type { ImageSize } from '@vessel3d/core/geometry';
import { assertSize } from './codec';

/** Of baseline, extended, progressive and lossless JPEG, and of JPEG-LS. */
const START_OF_FRAME = [0xffc0, 0xffc1, 0xffc2, 0xffc3, 0xfff7];
/** The start of a codestream, and the size segment that must follow it (ITU T.800 annex A). */
const START_OF_CODESTREAM = 0xff4f_ff51;
const START_OF_TILE = 0xff90;
const FILL = 0xffff;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The view throws if there is none. */
function findSegment(view: DataView, from: number, markers: readonly number[]): number {
  let at = from;
  while (!markers.includes(view.getUint16(at)))
    at += view.getUint16(at) === FILL ? 1 : 2 + view.getUint16(at + 2);
  return at;
}

export function checkJpeg(bytes: Uint8Array, expected: ImageSize): void {
  const view = viewOf(bytes);
  const at = findSegment(view, 2, START_OF_FRAME);
  const size = { rows: view.getUint16(at + 5), columns: view.getUint16(at + 7) };
  assertSize(size, view.getUint8(at + 9), expected);
}

export function checkJpeg2000(bytes: Uint8Array, expected: ImageSize): void {
  const view = viewOf(bytes);
  let start = 0;
  // A JP2 file has boxes before it.
  while (view.getUint32(start) !== START_OF_CODESTREAM) start++;
  const [right, bottom, left, top, tileWidth, tileHeight, tilesLeft, tilesTop] = Array.from(
    { length: 8 },
    (_, field) => view.getUint32(start + 8 + 4 * field),
  );
  assertSize({ rows: bottom - top, columns: right - left }, view.getUint16(start + 40), expected);

  const tileCount =
    Math.ceil((right - tilesLeft) / tileWidth) * Math.ceil((bottom - tilesTop) / tileHeight);
  const partsToCome = new Map<number, number>();
  let at = findSegment(view, start + 2, [START_OF_TILE]);
  while (view.getUint16(at) === START_OF_TILE) {
    const [tile, length] = [view.getUint16(at + 4), view.getUint32(at + 6)];
    partsToCome.set(tile, view.getUint8(at + 11) - view.getUint8(at + 10) - 1);
    // A last part may leave its length open.
    if (!length) break;
    at += length;
  }
  if (partsToCome.size !== tileCount || [...partsToCome.values()].some((count) => count > 0))
    throw new Error('A tile is missing');
}
