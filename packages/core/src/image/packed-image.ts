import type { ImageSize } from '../geometry';
import { borrowHeap, type Heap } from '../kernels';
import { clamp, floatImage, type FloatImage } from './float-image';

/** An image in half the memory: each value is its level times `unit`. */
export interface PackedImage extends ImageSize {
  levels: Int16Array;
  unit: number;
}

/** Takes `zero` from each value, and makes NaN 0. Where the host allows it, threads share the levels. */
export function pack({ rows, columns, values }: FloatImage, zero = 0): PackedImage {
  const { length } = values;
  const heap = borrowHeap(2 * length);
  const rounded = heap.take(Int16Array, length);
  const unit = heap.run.pack(heap.floatsOf(values), zero, rounded, length);
  const Memory = typeof SharedArrayBuffer === 'undefined' ? ArrayBuffer : SharedArrayBuffer;
  const levels = new Int16Array(new Memory(rounded.byteLength));
  levels.set(rounded);
  return { rows, columns, levels, unit };
}

export function unpack(image: PackedImage): FloatImage {
  const { length } = image.levels;
  const heap = borrowHeap(length);
  return floatImage(image, unpackInto(heap, heap.floats(length), image).slice());
}

/** Fills an array of the heap with the values from the pixel `start` on. */
export function unpackInto(
  heap: Heap,
  values: Float32Array,
  { levels, unit }: PackedImage,
  start = 0,
): Float32Array {
  const { length } = values;
  const held = new Int16Array(heap.buffer, values.byteOffset + 2 * length, length);
  held.set(levels.subarray(start, start + length));
  heap.run.unpack(held, unit, values, length);
  return values;
}

/** `sampleBilinear` in each of some frames of one size. */
export function sampleFrames(frames: readonly PackedImage[], x: number, y: number): number[] {
  const { rows, columns } = frames[0];
  const column = clamp(x, 0, columns - 1);
  const row = clamp(y, 0, rows - 1);
  const left = Math.floor(column);
  const top = Math.floor(row);
  const at = top * columns + left;
  const right = left < columns - 1 ? 1 : 0;
  const below = top < rows - 1 ? at + columns : at;
  const samples: number[] = [];
  for (const { levels, unit } of frames) {
    const upper = levels[at] + (column - left) * (levels[at + right] - levels[at]);
    const lower = levels[below] + (column - left) * (levels[below + right] - levels[below]);
    samples.push(unit * (upper + (row - top) * (lower - upper)));
  }
  return samples;
}
