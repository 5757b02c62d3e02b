import type { ImageSize } from '../../geometry';
import type { FloatImage } from '../../image';
import type { StoredPixels } from '../run';
import { boxOf, pixelsIn, widened } from './box';
import { tileMedians } from './tiles';

/** Text is drawn in full white or black: within this share of either end of the image's range. */
const INK_TOLERANCE = 0.08;

/** A stroke stands out from its surroundings by this share of the range. */
const STROKE_SHARE = 0.12;

/** Text has no noise, but the image may show through its rim by this share of the range. */
const STEADY_SHARE = 0.03;
const LEAST_STEADY_PIXELS = 0.9;

/** Smoothed letters are opaque only at their core. Over a few frames, a pixel is constant by chance. */
const LEAST_CONSTANT_PIXELS = { few: 0.25, many: 0.1 };
const MANY_FRAMES = 8;

/** The largest label, with its box, in shares of the image. A vessel tree is far taller. */
const MOST_HEIGHT = 0.07;
const MOST_WIDTH = 0.25;

/** Smoothed strokes, and the ripples of compression, reach this far beyond the ink. */
export const MARGIN_PX = 3;

/** With fewer frames a black spot of vessel is as steady as text, so text must be partly light. */
const LEAST_FRAMES_FOR_BLACK = 3;
const LEAST_LIGHT_PIXELS = 0.1;

const [DARK, LIGHT] = [1, 2];

/**
 * The pixels of burnt-in labels, even of one letter: small shapes that reach full white or black and never change.
 * `brightness` is the frames' mean, NaN behind the borders.
 */
export function findLabels(brightness: FloatImage, frames: readonly StoredPixels[]): number[] {
  const { values } = brightness;
  let black = Infinity;
  let white = -Infinity;
  for (let at = 0; at < values.length; at++) {
    if (values[at] < black) black = values[at];
    if (values[at] > white) white = values[at];
  }
  const range = white - black;
  const whiteInk = white - INK_TOLERANCE * range;
  const blackInk = black + INK_TOLERANCE * range;
  const strokes = findStrokes(brightness, STROKE_SHARE * range);
  const untaken = strokes.slice();
  const leastConstant = LEAST_CONSTANT_PIXELS[frames.length < MANY_FRAMES ? 'few' : 'many'];
  const isText = (shape: readonly number[]): boolean => {
    const shareThat = (test: (pixel: number) => boolean): number =>
      shape.filter(test).length / shape.length;
    if (frames.length < LEAST_FRAMES_FOR_BLACK) {
      if (shareThat((pixel) => strokes[pixel] === LIGHT) < LEAST_LIGHT_PIXELS) return false;
    }
    return (
      shareThat((pixel) => swingOf(frames, pixel) === 0) >= leastConstant &&
      shareThat((pixel) => swingOf(frames, pixel) <= STEADY_SHARE * range) >= LEAST_STEADY_PIXELS
    );
  };
  const text = new Set<number>();
  for (let at = 0; at < values.length; at++) {
    if (!untaken[at] || (values[at] < whiteInk && values[at] > blackInk)) continue;
    const shape = takeShape(untaken, brightness, at);
    if (!isSmall(shape, brightness) || !isText(shape)) continue;
    // A hole in a letter's shape could be read. In a still, the shape may be metal beside a vessel.
    const parts = frames.length < LEAST_FRAMES_FOR_BLACK ? shape.map((pixel) => [pixel]) : [shape];
    for (const part of parts) {
      const box = widened(boxOf(part, brightness), MARGIN_PX);
      for (const pixel of pixelsIn(box, brightness)) text.add(pixel);
    }
  }
  return [...text];
}

function findStrokes(brightness: FloatImage, leastDifference: number): Uint8Array {
  const { rows, columns, values } = brightness;
  const tiles = tileMedians(brightness);
  const strokes = new Uint8Array(values.length);
  for (let y = 0; y < rows; y++) {
    const start = Math.floor(y / tiles.sidePx) * tiles.columns;
    for (let x = 0; x < columns; x++) {
      const at = y * columns + x;
      const difference = values[at] - tiles.values[start + Math.floor(x / tiles.sidePx)];
      if (Math.abs(difference) > leastDifference) strokes[at] = difference > 0 ? LIGHT : DARK;
    }
  }
  return strokes;
}

/** The stroke pixels joined to `start`, which are cleared so that no shape is taken twice. */
export function takeShape(strokes: Uint8Array, size: ImageSize, start: number): number[] {
  const shape: number[] = [];
  const take = (pixel: number): void => {
    if (strokes[pixel]) shape.push(pixel);
    strokes[pixel] = 0;
  };
  take(start);
  // Two pixels, to cross the grey between a white stroke and its black outline.
  for (const pixel of shape) forEachNear(size, pixel, 2, take);
  return shape;
}

export function isSmall(shape: readonly number[], { rows, columns }: ImageSize): boolean {
  const extent = (places: number[]): number =>
    places.reduce((a, b) => Math.max(a, b)) - places.reduce((a, b) => Math.min(a, b));
  return (
    extent(shape.map((pixel) => Math.floor(pixel / columns))) <= MOST_HEIGHT * rows &&
    extent(shape.map((pixel) => pixel % columns)) <= MOST_WIDTH * columns
  );
}

function swingOf(frames: readonly StoredPixels[], pixel: number): number {
  const values = frames.map((frame) => frame[pixel]);
  return Math.max(...values) - Math.min(...values);
}

function forEachNear(
  { rows, columns }: ImageSize,
  pixel: number,
  reachPx: number,
  visit: (pixel: number) => void,
): void {
  const column = pixel % columns;
  const row = (pixel - column) / columns;
  for (let y = Math.max(row - reachPx, 0); y <= Math.min(row + reachPx, rows - 1); y++) {
    for (let x = Math.max(column - reachPx, 0); x <= Math.min(column + reachPx, columns - 1); x++) {
      visit(y * columns + x);
    }
  }
}
