import { borrowHeap } from '../kernels';
import { sumOf } from '../math';
import { floatImage, type FloatImage } from './float-image';

/** Beyond three standard deviations lies under 0.3 % of a Gaussian. */
const KERNEL_REACH_SIGMAS = 3;

/** Beyond the image, its edge continues. The cost grows with `sigmaPx`: shrink first for wide blurs. */
export function gaussianBlur(image: FloatImage, sigmaPx: number): FloatImage {
  if (sigmaPx <= 0) return floatImage(image, image.values.slice());
  const { rows, columns, values } = image;
  const weights = halfKernel(sigmaPx);
  const heap = borrowHeap(2 * values.length + columns + 3 * weights.length);
  const blurred = heap.floats(values.length);
  heap.run.blur(
    heap.floatsOf(values),
    blurred,
    rows,
    columns,
    heap.floatsOf(weights),
    weights.length - 1,
  );
  return floatImage(image, blurred.slice());
}

/** The weights at 0, 1, 2... pixels from the centre. */
function halfKernel(sigmaPx: number): Float64Array {
  const length = Math.ceil(KERNEL_REACH_SIGMAS * sigmaPx) + 1;
  const weights = Float64Array.from({ length }, (_, at) => Math.exp(-0.5 * (at / sigmaPx) ** 2));
  const total = 2 * sumOf(weights) - weights[0];
  return weights.map((weight) => weight / total);
}

/** A blur that leaves NaN pixels out, and so fills them in. NaN where none is within reach. */
export function blurKnown(image: FloatImage, sigmaPx: number): FloatImage {
  const known = floatImage(image);
  const zeroed = floatImage(image);
  for (let at = 0; at < image.values.length; at++) {
    if (Number.isNaN(image.values[at])) continue;
    known.values[at] = 1;
    zeroed.values[at] = image.values[at];
  }
  const weights = gaussianBlur(known, sigmaPx).values;
  const blurred = gaussianBlur(zeroed, sigmaPx);
  for (let at = 0; at < weights.length; at++) blurred.values[at] /= weights[at];
  return blurred;
}
