import type { ImageSize, Pixel } from '../geometry';
import { borrowHeap, type Heap } from '../kernels';
import { unpackInto, type PackedImage } from './packed-image';

/** Frames are of equal length. */
type Frame = WholeNumbers | Float32Array | PackedImage;
type WholeNumbers = Uint8Array | Uint16Array | Int16Array;

/** So many pixels of every frame stay in the cache together. */
const BLOCK = 8192;

type Mixtures = readonly (readonly number[])[];

const lengthOf = (frame: Frame): number => ('levels' in frame ? frame.levels : frame).length;

/** Fills an array of the heap with the frame's values from the pixel `start` on. */
function load(heap: Heap, part: Float32Array, frame: Frame, start = 0): Float32Array {
  if ('levels' in frame) return unpackInto(heap, part, frame, start);
  part.set(frame.subarray(start, start + part.length));
  return part;
}

/** Fills `mean`, by way of `part`. Both are arrays of the heap. */
export function loadMean(
  heap: Heap,
  mean: Float32Array,
  part: Float32Array,
  frames: readonly Frame[],
): Float32Array {
  if (frames.length === 1) return load(heap, mean, frames[0]);
  mean.fill(0);
  for (const frame of frames)
    heap.run.addFrame(mean, load(heap, part, frame), 1 / frames.length, mean.length);
  return mean;
}

/** For each list of weights, the frames' weighted sum, pixel by pixel. They are written into `mixed`. */
export function mixFrames(
  frames: readonly Frame[],
  mixtures: Mixtures,
  mixed: Float32Array[] = mixtures.map(() => new Float32Array(lengthOf(frames[0]))),
): Float32Array[] {
  mixBlocks(frames, mixtures, (sums, start, count) =>
    sums.forEach((sum, at) => mixed[at].set(sum.subarray(0, count), start)),
  );
  return mixed;
}

/** In each pixel, the highest of those sums. */
export function highestMixture(frames: readonly Frame[], mixtures: Mixtures): Float32Array {
  const highest = new Float32Array(lengthOf(frames[0]));
  mixBlocks(frames, mixtures, ([first, ...others], start, count, heap) => {
    for (const sum of others) heap.run.keepExtremes(sum, sum, first, count);
    highest.set(first.subarray(0, count), start);
  });
  return highest;
}

function mixBlocks(
  frames: readonly Frame[],
  mixtures: Mixtures,
  use: (sums: Float32Array[], start: number, count: number, heap: Heap) => void,
): void {
  const heap = borrowHeap((mixtures.length + 1) * (BLOCK + 32));
  const part = heap.floats(BLOCK);
  const sums = mixtures.map(() => heap.floats(BLOCK));
  for (let start = 0; start < lengthOf(frames[0]); start += BLOCK) {
    const count = Math.min(BLOCK, lengthOf(frames[0]) - start);
    for (const sum of sums) sum.fill(0);
    frames.forEach((frame, index) => {
      load(heap, part.subarray(0, count), frame, start);
      mixtures.forEach((weights, at) => {
        if (weights[index] !== 0) heap.run.addFrame(sums[at], part, weights[index], count);
      });
    });
    use(sums, start, count, heap);
  }
}

export function meanOfFrames(frames: readonly Frame[]): Float32Array {
  return mixFrames(frames, [frames.map(() => 1 / frames.length)])[0];
}

export function extremesOfFrames(
  frames: readonly Frame[],
): Record<'lowest' | 'highest', Float32Array> {
  const length = lengthOf(frames[0]);
  const heap = borrowHeap(3 * length);
  const [part, lowest, highest] = [0, Infinity, -Infinity].map((start) =>
    heap.floats(length).fill(start),
  );
  for (const frame of frames)
    heap.run.keepExtremes(load(heap, part, frame), lowest, highest, length);
  return { lowest: lowest.slice(), highest: highest.slice() };
}

/**
 * Each pixel comes from the group of frames in whose mean its eight neighbours are fullest. A plain
 * maximum would pick every pixel's highest noise, and lift the background by two standard deviations.
 */
export function peakOfMeans(
  { rows, columns }: ImageSize,
  groups: readonly (readonly Frame[])[],
): Float32Array {
  const length = rows * columns;
  const heap = borrowHeap(4 * length + columns);
  const [part, mean, peak, fullest] = [0, 0, 0, -Infinity].map((start) =>
    heap.floats(length).fill(start),
  );
  const line = heap.floats(columns + 8);
  for (const group of groups)
    heap.run.keepFullest(loadMean(heap, mean, part, group), rows, columns, peak, fullest, line);
  return peak.slice();
}

/** Each value's entry in a table of 65,536, by its lowest 16 bits. */
export function lookUp(frame: WholeNumbers, table: Float32Array, to: Float32Array): Float32Array {
  const heap = borrowHeap(2 * frame.length + table.length);
  const found = heap.floats(frame.length);
  heap.run.lookUp(heap.copy(Uint16Array, frame), heap.floatsOf(table), found, frame.length);
  to.set(found);
  return to;
}

/** In place: takes from `values` an image that has moved by `by` columns and rows. Its edge continues. */
export function subtractMoved(
  values: Float32Array,
  other: Float32Array,
  { rows, columns }: ImageSize,
  by: Pixel,
): void {
  const heap = borrowHeap(2 * values.length + 3 * columns);
  const [held, moved] = [heap.floatsOf(other), heap.floats(values.length)];
  heap.run.shift(held, moved, rows, columns, -by.x, -by.y);
  held.set(values);
  heap.run.addFrame(held, moved, -1, values.length);
  values.set(held);
}

/** For each two frames, the weighted sum of their pixels' products. */
export function weightedProducts(
  frames: readonly Float32Array[],
  weights: Float32Array,
): number[][] {
  const heap = borrowHeap((frames.length + 1) * (weights.length + 32));
  const [by, ...held] = [weights, ...frames].map((values) => heap.floatsOf(values));
  const products = frames.map(() => frames.map(() => 0));
  held.forEach((a, i) => {
    for (let j = i; j < held.length; j++)
      products[i][j] = products[j][i] = heap.run.sumProducts(a, held[j], by, by.length);
  });
  return products;
}
