import type { ImageSize } from '../../geometry';
import { median, percentile, sumOf } from '../../math';
import type { StoredPixels } from '../run';
import { boxOf, pixelsIn, widened, type Box } from './box';
import { isSmall, MARGIN_PX, takeShape } from './labels';

/** In shares of the run's range: ink lies this near its end, and is gone this far from it. */
const INK_SHARE = 0.02;
const GONE_SHARE = 0.04;

/** The smallest legible digit. */
const LEAST_PIXELS = 8;

/** Iodine comes and goes once, so it switches a pixel twice at most. */
const LEAST_SWITCHES = 3;
const LEAST_BLINKING_PIXELS = 0.15;
/** Text is on or off. A vessel that beats passes through the levels between. */
const LEAST_TWO_LEVEL_SAMPLES = 0.75;
/** Around text nothing changes by this share of its stroke. Around a clipped edge that moves, all does. */
const CALM_SHARE = 0.15;

/**
 * The boxes of burnt-in text that changes, such as a frame's number or time: small shapes that
 * blink between the background and the run's highest or lowest value. `seen` is NaN behind borders.
 */
export function findCounters(
  size: ImageSize,
  frames: readonly StoredPixels[],
  { lowest, highest }: Record<'lowest' | 'highest', Float32Array>,
  seen: Float32Array,
): Box[] {
  if (frames.length <= LEAST_SWITCHES) return [];
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < seen.length; at++) {
    if (Number.isNaN(seen[at])) continue;
    if (lowest[at] < low) low = lowest[at];
    if (highest[at] > high) high = highest[at];
  }
  const range = high - low;
  const swingAt = (pixel: number): number => highest[pixel] - lowest[pixel];
  const hasCalmSurroundings = (shape: readonly number[]): boolean => {
    const own = new Set(shape);
    const around = pixelsIn(widened(boxOf(shape, size), MARGIN_PX), size).filter(
      (pixel) => !own.has(pixel),
    );
    return median(around.map(swingAt)) <= CALM_SHARE * percentile(shape.map(swingAt), 0.9);
  };
  const inks = [
    { ink: high, nearest: highest, farthest: lowest },
    { ink: low, nearest: lowest, farthest: highest },
  ];
  return inks.flatMap(({ ink, nearest, farthest }) => {
    const inked = new Uint8Array(seen.length);
    for (let at = 0; at < seen.length; at++) {
      if (Math.abs(nearest[at] - ink) <= INK_SHARE * range && !Number.isNaN(seen[at]))
        inked[at] = 1;
    }
    const shapes = smallShapes(inked, size);
    const blinking = shapes
      .filter(
        (shape) => blinks(shape, frames, { ink, range, farthest }) && hasCalmSurroundings(shape),
      )
      .map((shape) => boxOf(shape, size));
    const text = withNeighbours(
      blinking,
      shapes.map((shape) => boxOf(shape, size)),
    );
    return text.map((box) => widened(box, MARGIN_PX));
  });
}

function smallShapes(inked: Uint8Array, size: ImageSize): number[][] {
  // Where the air or the background is saturated, that level is not ink.
  if (sumOf(inked) > inked.length / 10) return [];
  const shapes: number[][] = [];
  for (let at = inked.indexOf(1); at >= 0; at = inked.indexOf(1, at)) {
    shapes.push(takeShape(inked, size, at));
  }
  return shapes.filter((shape) => shape.length >= LEAST_PIXELS && isSmall(shape, size));
}

function blinks(
  shape: readonly number[],
  frames: readonly StoredPixels[],
  { ink, range, farthest }: { ink: number; range: number; farthest: StoredPixels },
): boolean {
  let [blinking, twoLevel] = [0, 0];
  for (const pixel of shape) {
    const depth = Math.abs(farthest[pixel] - ink);
    const states = frames.flatMap((frame) => {
      const away = Math.abs(frame[pixel] - ink);
      if (away <= INK_SHARE * range) return true;
      return away > Math.max(GONE_SHARE * range, 0.75 * depth) ? false : [];
    });
    const switches = states.filter((isOn, at) => at > 0 && isOn !== states[at - 1]).length;
    if (switches >= LEAST_SWITCHES) blinking++;
    twoLevel += states.length / frames.length;
  }
  return (
    blinking >= LEAST_BLINKING_PIXELS * shape.length &&
    twoLevel >= LEAST_TWO_LEVEL_SAMPLES * shape.length
  );
}

/** The tens change too seldom to blink, but stand on the same line as the units. */
function withNeighbours(blinking: readonly Box[], all: readonly Box[]): Box[] {
  const text = new Set(blinking);
  for (const known of text) {
    const height = known.bottom - known.top;
    for (const box of all) {
      const isInLine = box.top >= known.top - 1 && box.bottom <= known.bottom + 1;
      const gap = Math.max(box.left - known.right, known.left - box.right);
      if (isInLine && gap <= 2 * height) text.add(box);
    }
  }
  return [...text];
}
