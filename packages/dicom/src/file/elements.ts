/**
 * Walks the elements of a data set (PS3.5 section 7). dcmjs and dicom-parser both give up on
 * files that we must read: one on character sets, the other on extended offset tables, and both on
 * damaged private sequences, which this steps over unopened.
 */

export interface Encoding {
  isExplicit: boolean;
  isLittleEndian: boolean;
}

export interface Element {
  /** The group in the high 16 bits. */
  tag: number;
  /** Null where the file does not state it. */
  vr: string | null;
  /** Where the value starts, and its length, which is null if a delimiter ends it. */
  offset: number;
  length: number | null;
}

/** A fault in a file's structure, as a phrase. */
export class DamageError extends Error {}

export const PIXEL_DATA = 0x7fe0_0010;
export const IMPLICIT_ENCODING: Encoding = { isExplicit: false, isLittleEndian: true };

export const ITEM = 0xfffe_e000;
const ITEM_END = 0xfffe_e00d;
const SEQUENCE_END = 0xfffe_e0dd;
const UNDEFINED_LENGTH = 0xffff_ffff;
/** Every other VR, also one of a later edition, has a length of four bytes (PS3.5 7.1.2). */
const SHORT_VRS = new Set(
  'AE AS AT CS DA DS DT FL FD IS LO LT PN SH SL SS ST TM UI UL US'.split(' '),
);
/** Far deeper than any real header; a damaged one must not overflow the stack. */
const DEEPEST_NESTING = 64;

export class ElementReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
    private depth = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  get isAtEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  peekGroup(): number {
    return this.position + 2 <= this.bytes.length ? this.view.getUint16(this.position, true) : -1;
  }

  /** Whether the next element states a VR. */
  looksExplicit(): boolean {
    const [first, second] = this.bytes.subarray(this.position + 4, this.position + 6);
    return /^[A-Z]{2}$/.test(String.fromCharCode(first, second));
  }

  /** Reads up to the value. Some writers slip into implicit VR inside sequences. */
  next({ isExplicit, isLittleEndian }: Encoding): Element {
    const hasVr = isExplicit && this.looksExplicit();
    const start = this.advance(8);
    const short = (at: number): number => this.view.getUint16(at, isLittleEndian);
    const long = (at: number): number => this.view.getUint32(at, isLittleEndian);
    const tag = short(start) * 0x1_0000 + short(start + 2);
    const vr =
      hasVr && tag < ITEM
        ? String.fromCharCode(this.bytes[start + 4], this.bytes[start + 5])
        : null;
    let length = long(start + 4);
    if (vr) length = SHORT_VRS.has(vr) ? short(start + 6) : long(this.advance(4));
    return { tag, vr, offset: this.position, length: length === UNDEFINED_LENGTH ? null : length };
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.advance(length), this.position);
  }

  skip(element: Element, encoding: Encoding): void {
    if (element.length !== null) {
      this.advance(element.length);
      return;
    }
    const inner = element.vr === 'UN' ? IMPLICIT_ENCODING : encoding;
    this.forEachItem(element, inner, (item, reader) => {
      if (item.length !== null) reader.advance(item.length);
      else reader.forEachElement(item, inner, (nested) => reader.skip(nested, inner));
    });
  }

  /** Visits a sequence's items or an icon's fragments. `visit` must move past each. */
  forEachItem(parent: Element, encoding: Encoding, visit: Visitor): void {
    this.forEachChild(parent, encoding, SEQUENCE_END, (item, reader) => {
      if (item.tag !== ITEM) throw new DamageError('a sequence is damaged');
      visit(item, reader);
    });
  }

  forEachElement(item: Element, encoding: Encoding, visit: Visitor): void {
    this.forEachChild(item, encoding, ITEM_END, visit);
  }

  private forEachChild(parent: Element, encoding: Encoding, end: number, visit: Visitor): void {
    if (++this.depth > DEEPEST_NESTING) throw new DamageError('its sequences nest without end');
    const isBounded = parent.length !== null;
    const reader = isBounded
      ? new ElementReader(this.take(parent.length ?? 0), 0, this.depth)
      : this;
    while (!(isBounded && reader.isAtEnd)) {
      const child = reader.next(encoding);
      if (child.tag === end) break;
      visit(child, reader);
    }
    this.depth--;
  }

  private advance(length: number): number {
    if (this.position + length > this.bytes.length) throw new DamageError('it is cut short');
    this.position += length;
    return this.position - length;
  }
}

type Visitor = (element: Element, reader: ElementReader) => void;
