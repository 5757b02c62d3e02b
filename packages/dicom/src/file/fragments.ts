import { DamageError, IMPLICIT_ENCODING, type Element, type ElementReader } from './elements';

/** How a JPEG or JPEG-LS stream, a JPEG 2000 codestream and a JP2 file begin. */
const FRAME_STARTS = [
  [0xff, 0xd8, 0xff],
  [0xff, 0x4f, 0xff, 0x51],
  [0, 0, 0, 0x0c, 0x6a, 0x50],
];
const ITEM_HEADER_BYTES = 8;

/** Each frame's compressed bytes, out of encapsulated pixel data (PS3.5 A.4). */
export function readCompressedFrames(
  element: Element,
  reader: ElementReader,
  frameCount: number,
): Uint8Array[] {
  const items: Uint8Array[] = [];
  reader.forEachItem(element, IMPLICIT_ENCODING, ({ length }) => {
    if (length === null) throw new DamageError('its pixel data is damaged');
    items.push(reader.take(length));
  });
  const [offsetTable = new Uint8Array(), ...fragments] = items;
  if (fragments.length === frameCount) return fragments;

  const byTable = startsByTable(offsetTable, fragments);
  const starts = byTable.length === frameCount ? byTable : startsByMarker(fragments);
  if (starts.length !== frameCount || starts[0] !== 0) {
    const found = starts.length || fragments.length;
    throw new DamageError(`its header counts ${frameCount} frames but ${found} are found`);
  }
  return starts.map((start, frame) => Buffer.concat(fragments.slice(start, starts[frame + 1])));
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
