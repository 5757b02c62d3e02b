import type { ImageSize } from '@vessel3d/core/geometry';

export interface FrameFormat extends ImageSize {
  bitsAllocated: 8 | 16;
}

export type Samples = Uint8Array | Uint16Array;

/** Returns one sample a pixel. Throws if the frame is damaged or of another size. */
export type FrameDecoder = (bytes: Uint8Array, format: FrameFormat) => Samples;

export function assertGreyFrame(found: ImageSize, components: number, expected: ImageSize): void {
  if (components !== 1 || found.rows !== expected.rows || found.columns !== expected.columns) {
    throw new Error('The frame is not what the header describes');
  }
}

/** Copies little-endian bytes, which need not be aligned. */
export function copySamples(bytes: Uint8Array | Uint8ClampedArray, bits: number): Samples {
  const copy = new Uint8Array(bytes);
  return bits <= 8 ? copy : new Uint16Array(copy.buffer);
}
