import type { ImageSize } from '@vessel3d/core/geometry';

export interface FrameFormat extends ImageSize {
  bitsAllocated: 8 | 16;
}

export type Samples = Uint8Array | Uint16Array;

/** Returns samples of its own, one a pixel. Throws if the frame is damaged or of another size. */
export type FrameDecoder = (bytes: Uint8Array, format: FrameFormat) => Samples;
