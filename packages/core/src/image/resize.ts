import type { ImageSize } from '../geometry';
import { clamp, floatImage, type FloatImage } from './float-image';

/** The least whole factor that shrinks an image's longer side to `sidePx` or less. */
export function factorToFit({ rows, columns }: ImageSize, sidePx: number): number {
  return Math.ceil(Math.max(rows, columns) / sidePx);
}

/** The mean of each square of `factor` pixels. A square with a NaN in it is NaN. */
export function shrink(image: FloatImage, factor: number): FloatImage {
  const { rows, columns, values } = image;
  const small = floatImage({
    rows: Math.ceil(rows / factor),
    columns: Math.ceil(columns / factor),
  });
  const means = small.values;
  for (let y = 0; y < rows; y++) {
    const row = Math.floor(y / factor);
    const height = Math.min(factor, rows - row * factor);
    const rowEnd = (y + 1) * columns;
    for (let at = y * columns, cell = row * small.columns; at < rowEnd; cell++) {
      const width = Math.min(factor, rowEnd - at);
      let sum = 0;
      for (const end = at + width; at < end; at++) sum += values[at];
      means[cell] += sum / (width * height);
    }
  }
  return small;
}

/** Interpolates an image that was shrunk by `factor` back to `size`. */
export function enlarge(small: FloatImage, factor: number, size: ImageSize): FloatImage {
  const large = floatImage(size);
  const place = (at: number, cells: number): number =>
    clamp((at + 0.5) / factor - 0.5, 0, cells - 1);
  const places = Float64Array.from({ length: size.columns }, (_, x) => place(x, small.columns));
  const line = new Float32Array(small.columns + 1);
  for (let y = 0; y < size.rows; y++) {
    const row = place(y, small.rows);
    const above = Math.floor(row) * small.columns;
    const below = Math.ceil(row) * small.columns;
    const down = row - Math.floor(row);
    for (let x = 0; x < small.columns; x++) {
      line[x] = (1 - down) * small.values[above + x] + down * small.values[below + x];
    }
    for (let x = 0; x < size.columns; x++) {
      const left = Math.floor(places[x]);
      const between = (places[x] - left) * (line[left + 1] - line[left]);
      large.values[y * size.columns + x] = line[left] + between;
    }
  }
  return large;
}
