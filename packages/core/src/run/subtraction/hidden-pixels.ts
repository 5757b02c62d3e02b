import {
  floatImage,
  meanOfFrames,
  negative,
  percentiles,
  spreadItems,
  type FloatImage,
} from '../../image';
import type { Run } from '../run';
import { findDarkBorder } from './borders';
import { findCounters } from './counters';
import { findLabels } from './labels';
import { pixelsOutside } from './outlines';

/** The mean of this many frames is quiet enough to find borders and text in. */
const FRAMES_AVERAGED = 6;

/** The pixels that show no patient: collimator blades, shutters and burnt-in text. */
export function findHiddenPixels({ description, frames }: Run): number[] {
  const mean = floatImage(description, meanOfFrames(spreadItems(frames, FRAMES_AVERAGED)));
  const brightness = description.intensity.inverted ? negative(mean) : mean;
  const seen = findDarkBorder(brightness) ?? findWhiteShutter(brightness) ?? [];
  const border = seen.concat(pixelsOutside(description.outlines ?? [], description));
  withHiddenAsNaN(brightness.values, border);
  const counters = findCounters(description, frames, brightness.values);
  return border.concat(counters, findLabels(brightness, frames));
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
