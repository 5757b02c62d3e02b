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
  const sums = new Float64Array(columns);
  for (let row = 0; row < small.rows; row++) {
    const height = Math.min(factor, rows - row * factor);
    sums.fill(0);
    for (let y = row * factor; y < row * factor + height; y++) {
      const start = y * columns;
      for (let x = 0; x < columns; x++) sums[x] += values[start + x];
    }
    for (let x = 0, cell = row * small.columns; x < columns; cell++) {
      const width = Math.min(factor, columns - x);
      let sum = 0;
      for (const end = x + width; x < end; x++) sum += sums[x];
      small.values[cell] = sum / (width * height);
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
