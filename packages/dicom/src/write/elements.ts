import { data } from 'dcmjs';
import { EXPLICIT } from '../read/transfer-syntaxes';

type Value = string | number | Attributes;

/** By keyword, or by tag if private. `[]` and `''` are empty; `undefined` is left out. */
export interface Attributes {
  [key: string]: Value | readonly Value[] | ArrayBuffer | undefined;
}

/** Our choice where the standard allows several. */
const CHOSEN_VRS: Partial<Record<string, string>> = {
  LUTDescriptor: 'US',
  LUTData: 'OW',
  RealWorldValueFirstValueMapped: 'US',
  RealWorldValueLastValueMapped: 'US',
};

/** With a sign, a point and an exponent, the most digits that fit a DS's 16 characters. */
const DECIMAL_DIGITS = 8;
const UNDEFINED_LENGTH = 0xffff_ffff;
const ITEM_START = Uint8Array.of(0xfe, 0xff, 0x00, 0xe0, 0xff, 0xff, 0xff, 0xff);
const ITEM_END = Uint8Array.of(0xfe, 0xff, 0x0d, 0xe0, 0, 0, 0, 0);
const SEQUENCE_END = Uint8Array.of(0xfe, 0xff, 0xdd, 0xe0, 0, 0, 0, 0);

/**
 * The pieces of a data set in Explicit VR Little Endian. dcmjs encodes each distinct value once.
 * Sequences and bytes are framed here: dcmjs copies them at every level, which takes seconds.
 */
export function encodeElements(top: Attributes): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  const known = new Map<string, Uint8Array>();
  const addKnown = (key: string, make: () => Uint8Array): void => {
    const piece = known.get(key) ?? make();
    known.set(key, piece);
    pieces.push(piece);
  };
  const add = (attributes: Attributes): void => {
    for (const { tag, vr, value } of inOrder(attributes)) {
      const values: unknown[] = Array.isArray(value) ? value : [value];
      if (isBytes(value)) {
        const padding = new Uint8Array(value.byteLength % 2);
        const header = longHeader(tag, vr, value.byteLength + padding.length);
        pieces.push(header, new Uint8Array(value), padding);
      } else if (vr === 'SQ') {
        addKnown(tag, () => longHeader(tag, vr, UNDEFINED_LENGTH));
        for (const item of values) {
          pieces.push(ITEM_START);
          add(item as Attributes);
          pieces.push(ITEM_END);
        }
        pieces.push(SEQUENCE_END);
      } else addKnown(tag + JSON.stringify(values), () => encodeValues(tag, vr, values));
    }
  };
  add(top);
  return pieces;
}

/** Not by `instanceof`, which misses a buffer of another realm. */
function isBytes(value: unknown): value is ArrayBuffer {
  return typeof value === 'object' && value !== null && 'byteLength' in value;
}

/** In place of dcmjs's denaturalising, which cuts values, drops private ones and logs. */
function inOrder(attributes: Attributes): { tag: string; vr: string; value: unknown }[] {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ ...lookUp(key, attributes), value }))
    .sort((a, b) => (a.tag < b.tag ? -1 : 1));
}

function lookUp(key: string, attributes: Attributes): { tag: string; vr: string } {
  if (/^[\dA-F]{8}$/.test(key))
    return { tag: key, vr: typeof attributes[key] === 'string' ? 'LO' : 'OB' };
  if (key === 'PixelData')
    return { tag: '7FE00010', vr: attributes.BitsAllocated === 16 ? 'OW' : 'OB' };
  const entry = data.DicomMetaDictionary.nameMap[key];
  if (!entry) throw new Error(`${key} is not a DICOM keyword`);
  return { tag: entry.tag.replace(/[(),]/g, ''), vr: CHOSEN_VRS[key] ?? entry.vr };
}

/** Of an element whose length takes four bytes. */
function longHeader(tag: string, vr: string, length: number): Uint8Array {
  const header = new DataView(new ArrayBuffer(12));
  header.setUint16(0, parseInt(tag.slice(0, 4), 16), true);
  header.setUint16(2, parseInt(tag.slice(4), 16), true);
  header.setUint8(4, vr.charCodeAt(0));
  header.setUint8(5, vr.charCodeAt(1));
  header.setUint32(8, length, true);
  return new Uint8Array(header.buffer);
}

function encodeValues(tag: string, vr: string, values: readonly unknown[]): Uint8Array {
  const stream = new data.WriteBufferStream(256, true);
  const element = { vr, Value: values.map((value) => toValue(vr, value)) };
  // A Patient ID or Study Instance UID is written as it came, however long.
  data.DicomMessage.write({ [tag]: element }, stream, EXPLICIT, { allowInvalidVRLength: true });
  return new Uint8Array(stream.getBuffer());
}

function toValue(vr: string, value: unknown): unknown {
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) throw new Error(`${value} cannot be written as ${vr}`);
  return vr === 'DS' ? String(Number(value.toPrecision(DECIMAL_DIGITS))) : value;
}
