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
import { hideLabels } from './labels';

/** The mean of this many frames is quiet enough to find borders and text in. */
const FRAMES_AVERAGED = 6;

/** Marks with 1 the pixels that show no patient: collimator blades, shutters and burnt-in text. */
export function findHiddenPixels({ description, frames }: Run): Uint8Array {
  const mean = floatImage(description, meanOfFrames(spreadItems(frames, FRAMES_AVERAGED)));
  const brightness = description.intensity.inverted ? negative(mean) : mean;
  const hidden =
    findDarkBorder(brightness) ??
    findWhiteShutter(brightness) ??
    new Uint8Array(mean.values.length);
  hideLabels(floatImage(mean, withHiddenAsNaN(brightness.values, hidden)), frames, hidden);
  return hidden;
}

/** Sets the hidden pixels of `values` to NaN, in place. */
export function withHiddenAsNaN(values: Float32Array, hidden: Uint8Array): Float32Array {
  for (let at = 0; at < values.length; at++) if (hidden[at]) values[at] = NaN;
  return values;
}

/** A negative print has a white shutter. Unlike the air around a head, it is perfectly even. */
function findWhiteShutter(brightness: FloatImage): Uint8Array | null {
  const border = findDarkBorder(negative(brightness));
  if (border === null) return null;
  const behind = brightness.values.filter((_, at) => border[at]);
  const [middle, high] = percentiles(behind, [0.5, 0.9]);
  return middle === high ? border : null;
}
