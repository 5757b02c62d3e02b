import type { ImageSize } from '../geometry';

/** Values row by row, with pixel centres at whole columns and rows. */
export interface FloatImage extends ImageSize {
  values: Float32Array;
}

/** Wraps `values` without copying them; without values the image is all zero. */
export function floatImage(size: ImageSize, values?: Float32Array): FloatImage {
  const { rows, columns } = size;
  return { rows, columns, values: values ?? new Float32Array(rows * columns) };
}

export function clamp(value: number, lowest: number, highest: number): number {
  return value < lowest ? lowest : value > highest ? highest : value;
}

/** The value at column `x` and row `y`. Beyond the image, its edge continues. */
export function sampleBilinear(image: FloatImage, x: number, y: number): number {
  const { rows, columns, values } = image;
  const column = clamp(x, 0, columns - 1);
  const row = clamp(y, 0, rows - 1);
  const left = Math.floor(column);
  const top = Math.floor(row);
  const at = top * columns + left;
  const right = left < columns - 1 ? 1 : 0;
  const below = top < rows - 1 ? at + columns : at;
  const upper = values[at] + (column - left) * (values[at + right] - values[at]);
  const lower = values[below] + (column - left) * (values[below + right] - values[below]);
  return upper + (row - top) * (lower - upper);
}

export function negative(image: FloatImage): FloatImage {
  const negated = floatImage(image);
  for (let at = 0; at < image.values.length; at++) negated.values[at] = -image.values[at];
  return negated;
}

// Loops, since a typed array's own `map` and `from` are several times slower.

export function difference(image: FloatImage, other: ArrayLike<number>): FloatImage {
  const left = floatImage(image);
  for (let at = 0; at < image.values.length; at++) left.values[at] = image.values[at] - other[at];
  return left;
}

export function valuesAt(
  values: ArrayLike<number>,
  pixels: ArrayLike<number>,
  factor = 1,
): Float32Array {
  const found = new Float32Array(pixels.length);
  for (let at = 0; at < found.length; at++) found[at] = factor * values[pixels[at]];
  return found;
}

export function transpose({ rows, columns, values }: FloatImage): FloatImage {
  const turned = floatImage({ rows: columns, columns: rows });
  for (let y = 0, at = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) turned.values[x * rows + y] = values[at++];
  }
  return turned;
}
