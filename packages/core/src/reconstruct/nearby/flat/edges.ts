import { enlarge, floatImage, gaussianBlur, median, shrink, spreadIndices, type FloatImage } from '../../../image';

/** Quiets the noise, and keeps apart the two edges of a vessel three pixels wide. */
export const SMOOTHING_PX = 1;
/** A tube's wall is sharper than this and bone is softer, so what such a blur keeps is taken off. */
export const BONE_BLUR_PX = 3;
/** The bone is blurred at this fraction of the size, which itself adds a variance of about 1 px². */
const BONE_SHRINK = 2;
/** Passes a twentieth of the background, which then finds no partner or no neighbour. */
const LEAST_EDGE_SDS = 2.4;
/** The median length of a vector of two standard normal parts. */
const RAYLEIGH_MEDIAN = 1.177;
/** An image without noise still has rounding: about a level of 12 bits. */
const LEAST_NOISE = 1e-3;
/** The noise that smoothing removes, as a share of a pixel's, in median absolute values. */
const REMOVED_NOISE_MEDIAN = 0.6745 * 0.872;
const SAMPLES = 8192;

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
  const smoothed = gaussianBlur(image, SMOOTHING_PX);
  const bonePx = Math.sqrt(BONE_BLUR_PX ** 2 - 1) / BONE_SHRINK;
  const bone = gaussianBlur(shrink(smoothed, BONE_SHRINK), bonePx);
  const fine = enlarge(bone, BONE_SHRINK, image).values;
  subtractFrom(fine, smoothed.values);
  const detail = floatImage(image, fine);
  const [slopeX, slopeY] = sobel(detail);
  const [xs, ys] = [slopeX.values, slopeY.values];

  const middle = middlePixels(image);
  const slopeSd = Math.max(
    median(middle.map((at) => Math.hypot(xs[at], ys[at]))) / RAYLEIGH_MEDIAN,
    LEAST_NOISE / 4,
  );
  const noise =
    median(middle.map((at) => Math.abs(image.values[at] - smoothed.values[at]))) /
    REMOVED_NOISE_MEDIAN;
  multiply(xs, 1 / slopeSd);
  multiply(ys, 1 / slopeSd);
  const pixels = steepestPixels(xs, ys, image.columns);
  return { detail, slopeX, slopeY, pixels, noise: Math.max(noise, LEAST_NOISE) };
}

function subtractFrom(values: Float32Array, whole: Float32Array): void {
  for (let at = 0; at < values.length; at++) values[at] = whole[at] - values[at];
}

function multiply(values: Float32Array, factor: number): void {
  for (let at = 0; at < values.length; at++) values[at] *= factor;
}

function steepestPixels(xs: Float32Array, ys: Float32Array, columns: number): number[] {
  const squareAt = (at: number): number => xs[at] * xs[at] + ys[at] * ys[at];
  const pixels: number[] = [];
  for (let at = columns + 1; at < xs.length - columns - 1; at++) {
    const square = squareAt(at);
    if (square < LEAST_EDGE_SDS * LEAST_EDGE_SDS) continue;
    const step = Math.abs(xs[at]) > Math.abs(ys[at]) ? 1 : columns;
    if (square >= squareAt(at - step) && square > squareAt(at + step)) pixels.push(at);
  }
  return pixels;
}

function sobel(image: FloatImage): [FloatImage, FloatImage] {
  const { rows, columns, values } = image;
  const [slopeX, slopeY] = [floatImage(image), floatImage(image)];
  const [xs, ys] = [slopeX.values, slopeY.values];
  for (let y = 1; y < rows - 1; y++) {
    for (let at = y * columns + 1; at < (y + 1) * columns - 1; at++) {
      const falling = values[at + columns + 1] - values[at - columns - 1];
      const rising = values[at - columns + 1] - values[at + columns - 1];
      xs[at] = (falling + rising + 2 * (values[at + 1] - values[at - 1])) / 8;
      ys[at] = (falling - rising + 2 * (values[at + columns] - values[at - columns])) / 8;
    }
  }
  return [slopeX, slopeY];
}

/** The patient is in the middle half; the air around has far less noise. */
function middlePixels({ rows, columns }: FloatImage): number[] {
  const [width, height] = [Math.ceil(columns / 2), Math.ceil(rows / 2)];
  const corner = (rows >> 2) * columns + (columns >> 2);
  return Array.from(
    spreadIndices(width * height, SAMPLES),
    (index) => corner + Math.floor(index / width) * columns + (index % width),
  );
}
