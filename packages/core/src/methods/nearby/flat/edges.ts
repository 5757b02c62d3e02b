import { enlarge, floatImage, shrink, type FloatImage } from '../../../image';
import { median, spreadIndices } from '../../../math';
import { smoothed } from './smoothing';
import { EDGES } from '../tuning';

/** The median length of a vector of two standard normal parts. */
const RAYLEIGH_MEDIAN = 1.177;
/** The noise that smoothing removes, as a share of a pixel's, in median absolute values. */
const REMOVED_NOISE_MEDIAN = 0.6745 * 0.891;

export interface Edges {
  /** What is left of the frame between the noise and the bone. */
  detail: FloatImage;
  /** Toward higher attenuation, in standard deviations of the background's slope. */
  slopeX: FloatImage;
  slopeY: FloatImage;
  /** The indices of the pixels where the slope is steepest across an edge. */
  pixels: number[];
  /** The standard deviation of one pixel of the frame. */
  noise: number;
}

/** Sobel's edges of a frame's attenuation, thinned to one pixel, with the bone's slopes removed. */
export function findEdges(image: FloatImage): Edges {
  const quiet = smoothed(image);
  // Halving, smoothing twice and enlarging again add up to a blur of 3 pixels.
  const detail = enlarge(smoothed(smoothed(shrink(quiet, 2))), 2, image);
  subtractFrom(detail.values, quiet.values);

  const middle = middlePixels(image);
  const noise =
    median(middle.map((at) => Math.abs(image.values[at] - quiet.values[at]))) /
    REMOVED_NOISE_MEDIAN;
  const [slopeX, slopeY] = [quiet, floatImage(image)];
  const [xs, ys] = [slopeX.values.fill(0), slopeY.values];
  for (const at of middle) sobel(detail, at, at + 1, 1, xs, ys);
  const slopeSd = Math.max(
    median(middle.map((at) => Math.hypot(xs[at], ys[at]))) / RAYLEIGH_MEDIAN,
    EDGES.leastNoise / 4,
  );
  const { rows, columns } = image;
  for (let row = 1; row < rows - 1; row++) {
    sobel(detail, row * columns + 1, (row + 1) * columns - 1, 1 / slopeSd, xs, ys);
  }
  const pixels = steepestPixels(xs, ys, columns);
  return { detail, slopeX, slopeY, pixels, noise: Math.max(noise, EDGES.leastNoise) };
}

function subtractFrom(values: Float32Array, whole: Float32Array): void {
  for (let at = 0; at < values.length; at++) values[at] = whole[at] - values[at];
}

function steepestPixels(xs: Float32Array, ys: Float32Array, columns: number): number[] {
  const squareAt = (at: number): number => xs[at] * xs[at] + ys[at] * ys[at];
  const pixels: number[] = [];
  for (let at = columns + 1; at < xs.length - columns - 1; at++) {
    const square = squareAt(at);
    if (square < EDGES.leastEdgeSds * EDGES.leastEdgeSds) continue;
    const step = Math.abs(xs[at]) > Math.abs(ys[at]) ? 1 : columns;
    if (square >= squareAt(at - step) && square > squareAt(at + step)) pixels.push(at);
  }
  return pixels;
}

/** Fills in the slopes, times `gain`, from the pixel `first` up to `end`. */
function sobel(
  { columns, values }: FloatImage,
  first: number,
  end: number,
  gain: number,
  xs: Float32Array,
  ys: Float32Array,
): void {
  const scale = gain / 8;
  for (let at = first; at < end; at++) {
    const falling = values[at + columns + 1] - values[at - columns - 1];
    const rising = values[at - columns + 1] - values[at + columns - 1];
    xs[at] = scale * (falling + rising + 2 * (values[at + 1] - values[at - 1]));
    ys[at] = scale * (falling - rising + 2 * (values[at + columns] - values[at - columns]));
  }
}

/** The patient is in the middle half; the air around has far less noise. */
function middlePixels({ rows, columns }: FloatImage): number[] {
  const [width, height] = [Math.ceil(columns / 2), Math.ceil(rows / 2)];
  const corner = (rows >> 2) * columns + (columns >> 2);
  return Array.from(
    spreadIndices(width * height, EDGES.samples),
    (index) => corner + Math.floor(index / width) * columns + (index % width),
  );
}
