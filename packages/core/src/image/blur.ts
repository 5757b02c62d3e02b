import { clamp, floatImage, type FloatImage } from './float-image';

/** Beyond three standard deviations lies under 0.3 % of a Gaussian. */
const KERNEL_REACH_SIGMAS = 3;

/** Beyond the image, its edge continues. The cost grows with `sigmaPx`: shrink first for wide blurs. */
export function gaussianBlur(image: FloatImage, sigmaPx: number): FloatImage {
  if (sigmaPx <= 0) return floatImage(image, image.values.slice());
  const kernel = halfKernel(sigmaPx);
  const blurred = floatImage(image);
  const line = new Float32Array(image.columns + 2 * (kernel.length - 1));
  for (let row = 0; row < image.rows; row++) {
    blurDown(image, row, kernel, line);
    blurAcross(line, kernel, blurred.values, row * image.columns);
  }
  return blurred;
}

/** The weights at 0, 1, 2... pixels from the centre. */
function halfKernel(sigmaPx: number): Float64Array {
  const length = Math.ceil(KERNEL_REACH_SIGMAS * sigmaPx) + 1;
  const weights = Float64Array.from({ length }, (_, at) => Math.exp(-0.5 * (at / sigmaPx) ** 2));
  const total = 2 * weights.reduce((sum, weight) => sum + weight) - weights[0];
  return weights.map((weight) => weight / total);
}

/** Fills `line` with one vertically blurred row, padded at both ends by the kernel's reach. */
function blurDown(image: FloatImage, row: number, kernel: Float64Array, line: Float32Array): void {
  const { rows, columns, values } = image;
  const reach = kernel.length - 1;
  for (let x = 0; x < columns; x++) line[reach + x] = kernel[0] * values[row * columns + x];
  for (let step = 1; step <= reach; step++) {
    const above = clamp(row - step, 0, rows - 1) * columns;
    const below = clamp(row + step, 0, rows - 1) * columns;
    const weight = kernel[step];
    for (let x = 0; x < columns; x++) {
      line[reach + x] += weight * (values[above + x] + values[below + x]);
    }
  }
  line.fill(line[reach], 0, reach);
  line.fill(line[reach + columns - 1], reach + columns);
}

function blurAcross(
  line: Float32Array,
  kernel: Float64Array,
  target: Float32Array,
  start: number,
): void {
  const reach = kernel.length - 1;
  for (let at = reach; at < line.length - reach; at++) {
    let sum = kernel[0] * line[at];
    for (let step = 1; step <= reach; step++) {
      sum += kernel[step] * (line[at - step] + line[at + step]);
    }
    target[start + at - reach] = sum;
  }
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
