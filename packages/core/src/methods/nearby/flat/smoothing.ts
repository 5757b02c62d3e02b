import { floatImage, type FloatImage } from '../../../image';

/** Quiets the noise, and keeps apart the two edges of a vessel three pixels wide. */
export const SMOOTHING_PX = 1;

/** By the weights 1 4 6 4 1, whose deviation is a pixel. It is a few times faster than a Gaussian. */
export function smoothed(image: FloatImage): FloatImage {
  const { rows, columns, values } = image;
  const result = floatImage(image);
  const line = new Float32Array(columns + 4);
  for (let row = 0; row < rows; row++) {
    sumDown(values, line, columns, row, rows - 1);
    line[0] = line[1] = line[2];
    line[columns + 3] = line[columns + 2] = line[columns + 1];
    sumAcross(line, result.values, row * columns, columns);
  }
  return result;
}

function sumDown(
  values: Float32Array,
  line: Float32Array,
  columns: number,
  row: number,
  last: number,
): void {
  const a = Math.max(row - 2, 0) * columns;
  const b = Math.max(row - 1, 0) * columns;
  const c = row * columns;
  const d = Math.min(row + 1, last) * columns;
  const e = Math.min(row + 2, last) * columns;
  for (let x = 0; x < columns; x++) {
    line[x + 2] =
      values[a + x] + values[e + x] + 4 * (values[b + x] + values[d + x]) + 6 * values[c + x];
  }
}

function sumAcross(line: Float32Array, target: Float32Array, start: number, columns: number): void {
  for (let x = 0; x < columns; x++) {
    target[start + x] =
      (line[x] + line[x + 4] + 4 * (line[x + 1] + line[x + 3]) + 6 * line[x + 2]) / 256;
  }
}
