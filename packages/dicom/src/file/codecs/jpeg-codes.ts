export const LONGEST_CODE_BITS = 16;

/** This size of difference stands for 32768 and has no further bits (T.81 table H.2). */
const LARGEST_SIZE = 16;
/** Some encoders leave a few bytes after the last code. */
const SPARE_BYTES = 16;

/** Reads the Huffman codes of one restart interval (ITU T.81 F.2.2). */
export class CodeReader {
  private readonly view: DataView;
  private bit = 0;

  constructor(private readonly coded: Uint8Array) {
    const padded = new Uint8Array(coded.length + SPARE_BYTES);
    padded.set(coded);
    this.view = new DataView(padded.buffer);
  }

  symbol(huffman: Uint16Array): number {
    const entry = huffman[this.peek() >>> LONGEST_CODE_BITS];
    if (!entry) throw new Error('A code is not in the table');
    this.bit += entry >> 8;
    return entry & 0xff;
  }

  signed(size: number): number {
    if (size === 0) return 0;
    if (size === LARGEST_SIZE) return 0x8000;
    if (size > LARGEST_SIZE) throw new Error('A difference is too large');
    const bits = this.peek() >>> (32 - size);
    this.bit += size;
    return bits >> (size - 1) ? bits : bits - (1 << size) + 1;
  }

  /** The format has no checksum, but a lost or wiped stretch leaves the codes ending in the wrong place. */
  assertAtEnd(): void {
    const used = Math.ceil(this.bit / 8);
    if (used > this.coded.length || used + SPARE_BYTES < this.coded.length) {
      throw new Error('The codes do not end with the image');
    }
  }

  private peek(): number {
    return this.view.getUint32(this.bit >>> 3) << (this.bit & 7);
  }
}
