import { extremesOfFrames, floatImage, meanOfFrames, negative, type FloatImage } from '../../image';
import { percentiles, spreadItems } from '../../math';
import type { ImageSize } from '../../geometry';
import type { Run } from '../run';
import type { SubtractedRun } from '../subtracted-run';
import { findDarkBorder } from './borders';
import { pixelsIn, type Box } from './box';
import { findCounters } from './counters';
import { findLabels } from './labels';
import { pixelsOutside } from './outlines';
import { findPaintedBoxes } from './painted-boxes';
import { findTextLines } from './text-lines';
import { findUsableFrames } from './usable-frames';

/** The mean of this many frames is quiet enough to find borders and text in. */
const FRAMES_AVERAGED = 6;

/** What shows no patient. */
export interface Hidden {
  /** Collimator blades, shutters, and all of the boxes. */
  pixels: number[];
  /** Burnt-in text and painted boxes, behind which a vessel may go on. */
  boxes: Box[];
}

/** The pixels that show no patient: collimator blades, shutters, painted boxes and burnt-in text. */
export function findHiddenPixels(run: Run): number[] {
  return findHidden(run, findUsableFrames(run).kept).pixels;
}

/** Judges by the frames that are `kept` alone. */
export function findHidden({ description, frames: all }: Run, kept: readonly number[]): Hidden {
  const frames = kept.map((at) => all[at]);
  const mean = floatImage(description, meanOfFrames(spreadItems(frames, FRAMES_AVERAGED)));
  const brightness = description.intensity.inverted ? negative(mean) : mean;
  const seen = findDarkBorder(brightness) ?? findWhiteShutter(brightness) ?? [];
  const border = seen.concat(pixelsOutside(description.outlines ?? [], description));

  const extremes = extremesOfFrames(frames);
  const [lowest, highest] = [extremes.lowest, extremes.highest].map((values) =>
    floatImage(description, values),
  );
  const painted = findPaintedBoxes(lowest, highest);
  const pixelsOf = (boxes: readonly Box[]): number[] =>
    ([] as number[]).concat(...boxes.map((box) => pixelsIn(box, description)));
  const covered = border.concat(pixelsOf(painted));
  withHiddenAsNaN(brightness.values, covered);
  const counters = findCounters(description, frames, extremes, brightness.values);
  // One extreme is free of the iodine that passes, and the other has the text of a single frame.
  const pictures = frames.length > 1 ? [lowest, highest] : [lowest];
  for (const { values } of pictures) withHiddenAsNaN(values, covered);
  const text = counters.concat(findTextLines(pictures));
  const letters = pixelsOf(text).concat(findLabels(brightness, frames));
  return {
    pixels: covered.concat(letters),
    boxes: painted.concat(text),
  };
}

export function fieldWithout(
  hidden: readonly number[],
  { rows, columns }: ImageSize,
): SubtractedRun['field'] {
  if (hidden.length === 0) return undefined;
  const shown = new Uint8Array(rows * columns).fill(1);
  for (const pixel of hidden) shown[pixel] = 0;
  let [left, right, top, bottom] = [columns, 0, rows, 0];
  for (let y = 0; y < rows; y++) {
    const row = shown.subarray(y * columns, (y + 1) * columns);
    if (!row.includes(1)) continue;
    [left, right] = [Math.min(left, row.indexOf(1)), Math.max(right, row.lastIndexOf(1) + 1)];
    [top, bottom] = [Math.min(top, y), y + 1];
  }
  return { left: left / columns, right: right / columns, top: top / rows, bottom: bottom / rows };
}

/** Sets the hidden pixels of `values` to NaN, in place. */
export function withHiddenAsNaN(values: Float32Array, hidden: readonly number[]): Float32Array {
  for (const pixel of hidden) values[pixel] = NaN;
  return values;
}

/** A negative print has a white shutter. Unlike the air around a head, it is perfectly even. */
function findWhiteShutter(brightness: FloatImage): number[] | null {
  const border = findDarkBorder(negative(brightness));
  if (border === null) return null;
  const behind = border.map((pixel) => brightness.values[pixel]);
  const [middle, high] = percentiles(behind, [0.5, 0.9]);
  return middle === high ? border : null;
}
