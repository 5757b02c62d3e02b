import { floatImage, type FloatImage } from './float-image';

/**
 * Removes every ridge that is narrower than a square of `reachPx` each way, and leaves steps and
 * slopes as they are. NaN pixels and whatever lies beyond the image count as higher than anything.
 */
export function removeRidges(image: FloatImage, reachPx: number): FloatImage {
  const { rows, columns } = image;
  const padded = floatImage({ rows: rows + 2 * reachPx, columns: columns + 2 * reachPx });
  const inPadded = (at: number): number =>
    (Math.floor(at / columns) + reachPx) * padded.columns + (at % columns) + reachPx;
  padded.values.fill(Infinity);
  image.values.forEach((value, at) => {
    if (!Number.isNaN(value)) padded.values[inPadded(at)] = value;
  });
  const lowest = slideAndTranspose(slideAndTranspose(padded, reachPx, 1), reachPx, 1);
  const opened = slideAndTranspose(slideAndTranspose(lowest, reachPx, -1), reachPx, -1);
  return floatImage(
    image,
    image.values.map((value, at) => (Number.isNaN(value) ? NaN : opened.values[inPadded(at)])),
  );
}

/** The sliding minimum (`sign` 1) or maximum (-1) along each row. Twice makes a square. */
function slideAndTranspose(image: FloatImage, reachPx: number, sign: 1 | -1): FloatImage {
  const { rows, columns, values } = image;
  const result = floatImage({ rows: columns, columns: rows });
  // The columns that can still become the window's extreme, best first.
  const queue = new Int32Array(columns);
  for (let y = 0; y < rows; y++) {
    const start = y * columns;
    let head = 0;
    let tail = 0;
    for (let x = -reachPx; x < columns; x++) {
      if (x + reachPx < columns) {
        const entering = sign * values[start + x + reachPx];
        while (tail > head && sign * values[start + queue[tail - 1]] >= entering) tail--;
        queue[tail++] = x + reachPx;
      }
      if (queue[head] < x - reachPx) head++;
      if (x >= 0) result.values[x * rows + y] = values[start + queue[head]];
    }
  }
  return result;
}
