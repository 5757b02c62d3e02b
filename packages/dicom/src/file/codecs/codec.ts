import type { ImageSize } from '@vessel3d/core/geometry';

export interface FrameFormat extends ImageSize {
  bitsAllocated: 8 | 16;
}

export type Samples = Uint8Array | Uint16Array;

/** Returns one sample a pixel, or three side by side. Throws if the frame is damaged or of another size. */
export type FrameDecoder = (bytes: Uint8Array, format: FrameFormat) => Samples;

/** Why a frame that may be sound cannot be read, as a phrase to follow "frame 2". */
export class UnreadableFrame extends Error {}

export function assertSize(found: ImageSize, components: number, expected: ImageSize): void {
  const isSame = found.rows === expected.rows && found.columns === expected.columns;
  if (!isSame || ![1, 3].includes(components)) {
    throw new Error('The frame is not what the header describes');
  }
}

/** From one component after another. */
export function interleaved(planes: Samples, components: number): Samples {
  if (components === 1) return planes;
  const count = planes.length / components;
  return planes.map((_, at) => planes[(at % components) * count + Math.floor(at / components)]);
}

/** Copies little-endian bytes, which need not be aligned. */
export function copySamples(bytes: Uint8Array | Uint8ClampedArray, bits: number): Samples {
  const copy = new Uint8Array(bytes);
  return bits <= 8 ? copy : new Uint16Array(copy.buffer);
}
