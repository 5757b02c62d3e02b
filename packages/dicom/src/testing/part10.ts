/** Files built byte by byte in explicit VR little endian, sharing no code with what they test. */
import { XA } from './datasets';

export const SYNTAX = '1.2.840.10008.1.2';
const UNDEFINED_LENGTH = 0xffff_ffff;

export const words = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
export const longs = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const tagBytes = (tag: number): Buffer => words(tag >>> 16, tag & 0xffff);

function padded(value: Uint8Array, padding = 0): Buffer {
  return Buffer.concat([value, Buffer.alloc(value.length % 2, padding)]);
}

export function element(tag: number, vr: string, value: string | Uint8Array): Buffer {
  const isText = typeof value === 'string';
  const bytes = isText ? padded(Buffer.from(value, 'latin1'), vr === 'UI' ? 0 : 32) : value;
  const length = /^(O.|SQ|UN)$/.test(vr) ? [words(0), longs(bytes.length)] : [words(bytes.length)];
  return Buffer.concat([tagBytes(tag), Buffer.from(vr), ...length, bytes]);
}

export function implicit(tag: number, value: Uint8Array): Buffer {
  return Buffer.concat([tagBytes(tag), longs(value.length), value]);
}

export const item = (...parts: Uint8Array[]): Buffer => implicit(0xfffe_e000, Buffer.concat(parts));

export function delimitedItem(...parts: Uint8Array[]): Buffer {
  const end = implicit(0xfffe_e00d, words());
  return Buffer.concat([tagBytes(0xfffe_e000), longs(UNDEFINED_LENGTH), ...parts, end]);
}

export function delimited(tag: number, vr: string, ...items: Buffer[]): Buffer {
  const start = [tagBytes(tag), Buffer.from(vr), words(0), longs(UNDEFINED_LENGTH)];
  return Buffer.concat([...start, ...items, implicit(0xfffe_e0dd, words())]);
}

export function nativePixels(samples: Uint8Array | Uint16Array): Buffer {
  const vr = samples.BYTES_PER_ELEMENT === 1 ? 'OB' : 'OW';
  return element(0x7fe0_0010, vr, padded(new Uint8Array(samples.buffer)));
}

/** With an empty offset table. */
export function encapsulated(fragments: Uint8Array[]): Buffer {
  return delimited(0x7fe0_0010, 'OB', item(), ...fragments.map((part) => item(padded(part))));
}

export interface Shape {
  rows: number;
  columns: number;
  frames: number;
  bits: number;
}

/** An XA file. An element of `more` replaces the one with its tag. */
export function runFile(shape: Shape, more: Buffer[], syntax = `${SYNTAX}.1`): Buffer {
  const tagOf = (bytes: Buffer): number => bytes.readUInt16LE(0) * 0x1_0000 + bytes.readUInt16LE(2);
  const elements = [
    element(0x0008_0016, 'UI', XA),
    element(0x0008_0018, 'UI', '1.2.3.1'),
    element(0x0018_1063, 'DS', '250'),
    element(0x0028_0002, 'US', words(1)),
    element(0x0028_0004, 'CS', 'MONOCHROME2'),
    element(0x0028_0008, 'IS', String(shape.frames)),
    element(0x0028_0010, 'US', words(shape.rows)),
    element(0x0028_0011, 'US', words(shape.columns)),
    element(0x0028_0100, 'US', words(shape.bits > 8 ? 16 : 8)),
    element(0x0028_0101, 'US', words(shape.bits)),
    element(0x0028_0102, 'US', words(shape.bits - 1)),
    element(0x0028_0103, 'US', words(0)),
    ...more,
  ];
  const unique = [...new Map(elements.map((bytes) => [tagOf(bytes), bytes])).values()];
  const meta = element(0x0002_0010, 'UI', syntax);
  return Buffer.concat([
    Buffer.alloc(128),
    Buffer.from('DICM'),
    element(0x0002_0000, 'UL', longs(meta.length)),
    meta,
    ...unique.sort((a, b) => tagOf(a) - tagOf(b)),
  ]);
}

/** A ramp, flat stretches and the greatest steps, different in every frame. */
export function testSamples({ rows, columns, frames, bits }: Shape): Uint8Array | Uint16Array {
  const levels = 2 ** bits;
  const values = Array.from({ length: rows * columns * frames }, (_, at) => {
    if (at % 97 < 12) return at % 97 === 5 ? levels / 2 : 0;
    return at % 97 === 12 ? levels - 1 : (at * 3 + ((at * at) % 11)) % levels;
  });
  return bits > 8 ? Uint16Array.from(values) : Uint8Array.from(values);
}
