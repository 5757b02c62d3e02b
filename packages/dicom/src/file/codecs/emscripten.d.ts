/** What the Cornerstone codecs share. They ship no types. */
declare module '@cornerstonejs/codec-*' {
  export interface Decoder {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getFrameInfo(): {
      width: number;
      height: number;
      bitsPerSample: number;
      componentCount: number;
    };
    /** Of JPEG-LS only. */
    getInterleaveMode?(): number;
    /** A view of the module's memory. */
    getDecodedBuffer(): Uint8Array | Uint8ClampedArray;
    delete(): void;
  }

  export type DecoderName = 'JPEGDecoder' | 'JpegLSDecoder' | 'J2KDecoder' | 'HTJ2KDecoder';

  export default function instantiate(options: {
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<Record<DecoderName, new () => Decoder>>;
}
