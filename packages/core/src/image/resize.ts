import type { ImageSize, Pixel } from '../geometry';
import { borrowHeap } from '../kernels';
import { clamp, floatImage, type FloatImage } from './float-image';
import { unpackInto, type PackedImage } from './packed-image';

/** The least whole factor that shrinks an image's longer side to `sidePx` or less. */
export function factorToFit({ rows, columns }: ImageSize, sidePx: number): number {
  return Math.ceil(Math.max(rows, columns) / sidePx);
}

/** The mean of each square of `factor` pixels. A square with a NaN in it is NaN. */
export function shrink(image: FloatImage | PackedImage, factor: number): FloatImage {
  const { rows, columns } = image;
  const size = { rows: Math.ceil(rows / factor), columns: Math.ceil(columns / factor) };
  const heap = borrowHeap((2 * rows + 1) * columns);
  const small = heap.floats(size.rows * size.columns);
  const values =
    'levels' in image
      ? unpackInto(heap, heap.floats(rows * columns), image)
      : heap.floatsOf(image.values);
  heap.run.shrink(values, small, rows, columns, factor);
  return floatImage(size, small.slice());
}

/** Interpolates an image that was shrunk by `factor` back to `size`. */
export function enlarge(small: FloatImage, factor: number, size: ImageSize): FloatImage {
  const { rows, columns } = size;
  const heap = borrowHeap(small.values.length + (rows + small.rows) * columns);
  const large = heap.floats(rows * columns);
  heap.run.enlarge(
    heap.floatsOf(small.values),
    small.rows,
    small.columns,
    factor,
    large,
    rows,
    columns,
  );
  return floatImage(size, large.slice());
}

/** Each pixel takes the value that lies `by` further on, which undoes such a motion. The edge continues. */
export function shifted(image: FloatImage, by: Pixel): FloatImage {
  if (by.x === 0 && by.y === 0) return image;
  const { rows, columns, values } = image;
  const heap = borrowHeap(2 * values.length + 3 * columns);
  const moved = heap.floats(values.length);
  heap.run.shift(heap.floatsOf(values), moved, rows, columns, by.x, by.y);
  return floatImage(image, moved.slice());
}

/** Sets NaN, in place, wherever `shifted` had to continue the edge. */
export function withoutUnreached(image: FloatImage, by: Pixel): FloatImage {
  const { rows, columns, values } = image;
  const from = clamp(Math.ceil(-by.x), 0, columns);
  const to = clamp(Math.floor(columns - by.x), 0, columns);
  for (let y = 0, start = 0; y < rows; y++, start += columns) {
    const isReached = y + by.y >= 0 && y + by.y <= rows - 1;
    values.fill(NaN, start, start + from).fill(NaN, start + (isReached ? to : 0), start + columns);
  }
  return image;
}
