// The image kernels in plain TypeScript, as their tests' oracle.
import type { ImageSize } from '../../geometry';
import { sumOf } from '../../math';
import { clamp, floatImage, sampleBilinear, type FloatImage } from '../float-image';

const KERNEL_REACH_SIGMAS = 3;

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
  const total = 2 * sumOf(weights) - weights[0];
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

export function shifted(image: FloatImage, shiftX: number, shiftY: number): FloatImage {
  if (shiftX === 0 && shiftY === 0) return image;
  const moved = floatImage(image);
  for (let y = 0, at = 0; y < image.rows; y++) {
    for (let x = 0; x < image.columns; x++) {
      moved.values[at++] = sampleBilinear(image, x + shiftX, y + shiftY);
    }
  }
  return moved;
}

export function peakOfFrames(
  { rows, columns }: ImageSize,
  frames: readonly Float32Array[],
): Float32Array {
  const peak = new Float32Array(rows * columns);
  const fullest = new Float32Array(rows * columns).fill(-Infinity);
  for (const frame of frames) {
    for (let y = 0; y < rows; y++) {
      const above = y > 0 ? -columns : 0;
      const below = y < rows - 1 ? columns : 0;
      const last = (y + 1) * columns - 1;
      let at = y * columns;
      let middle = frame[at + above] + frame[at] + frame[at + below];
      for (let left = middle; at <= last; at++) {
        const next = at < last ? at + 1 : at;
        const right = frame[next + above] + frame[next] + frame[next + below];
        const neighbours = left + middle + right - frame[at];
        if (neighbours > fullest[at]) {
          fullest[at] = neighbours;
          peak[at] = frame[at];
        }
        left = middle;
        middle = right;
      }
    }
  }
  return peak;
}

export function spread(
  values: Float32Array,
  places: Float32Array,
  by: { x: number; y: number },
  size: ImageSize,
): { means: Float32Array; cover: Float32Array } {
  const { rows, columns } = size;
  const means = new Float32Array(rows * columns);
  const cover = new Float32Array(rows * columns);
  for (let at = 0; at < values.length; at++) {
    const x = places[2 * at] + by.x;
    const y = places[2 * at + 1] + by.y;
    if (!(x >= 0 && x < columns - 1 && y >= 0 && y < rows - 1)) continue;
    const cell = (y | 0) * columns + (x | 0);
    const right = x - (x | 0);
    const down = y - (y | 0);
    const corner = right * down;
    const value = values[at];
    cover[cell] += 1 - right - down + corner;
    cover[cell + 1] += right - corner;
    cover[cell + columns] += down - corner;
    cover[cell + columns + 1] += corner;
    means[cell] += value * (1 - right - down + corner);
    means[cell + 1] += value * (right - corner);
    means[cell + columns] += value * (down - corner);
    means[cell + columns + 1] += value * corner;
  }
  for (let at = 0; at < means.length; at++) if (cover[at] > 0) means[at] /= cover[at];
  return { means, cover };
}
