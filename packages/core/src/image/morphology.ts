import { borrowHeap } from '../kernels';
import { floatImage, type FloatImage } from './float-image';

/**
 * Removes every ridge that is narrower than a square of `reachPx` each way, and leaves steps and
 * slopes as they are. NaN pixels and whatever lies beyond the image count as higher than anything.
 */
export function removeRidges(image: FloatImage, reachPx: number): FloatImage {
  return slideSquare(image, reachPx, ['lowest', 'highest']);
}

/** The highest value within a square of `reachPx` each way. NaN pixels are passed over, and stay NaN. */
export function dilate(image: FloatImage, reachPx: number): FloatImage {
  return slideSquare(image, reachPx, ['highest']);
}

/** The kernel works on four values at a time, and may pass an array's end by the rest. */
const SPARE_FLOATS = 4;

/**
 * Gives each pixel the extreme of the square around it, for each of `extremes` in turn. A window
 * doubles when it is joined with its own copy from further on, so a wide one takes few passes.
 */
function slideSquare(
  image: FloatImage,
  reachPx: number,
  extremes: readonly ('lowest' | 'highest')[],
): FloatImage {
  const { rows, columns, values } = image;
  // Each window starts at its pixel, so the image moves up and left by this much in all.
  const marginPx = extremes.length * reachPx;
  const stride = columns + marginPx;
  const length = (rows + 2 * marginPx + 1) * stride;
  const heap = borrowHeap(length + SPARE_FLOATS);
  const beyond = extremes[0] === 'lowest' ? Infinity : -Infinity;
  const held = heap.floats(length + SPARE_FLOATS).fill(beyond);
  const unknown: number[] = [];
  for (let y = 0, at = 0; y < rows; y++) {
    for (let to = (y + marginPx) * stride + marginPx, end = at + columns; at < end; at++, to++) {
      if (Number.isNaN(values[at])) unknown.push(at);
      else held[to] = values[at];
    }
  }

  const sidePx = 2 * reachPx + 1;
  for (const extreme of extremes) {
    for (const step of [1, stride]) {
      for (let width = 1; width < sidePx; width *= 2) {
        const ahead = held.subarray(step * Math.min(width, sidePx - width), length);
        const [lowest, highest] = extreme === 'lowest' ? [held, ahead] : [ahead, held];
        heap.run.keepExtremes(ahead, lowest, highest, ahead.length);
      }
    }
  }
  const result = floatImage(image);
  for (let y = 0; y < rows; y++) {
    result.values.set(held.subarray(y * stride, y * stride + columns), y * columns);
  }
  for (const at of unknown) result.values[at] = NaN;
  return result;
}
