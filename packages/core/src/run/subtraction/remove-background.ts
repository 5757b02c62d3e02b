import {
  blurKnown,
  enlarge,
  factorToFit,
  floatImage,
  removeRidges,
  shrink,
  type FloatImage,
} from '../../image';
import { percentiles } from '../../math';

/** The background is smooth, so it is found on a small image, where noise has averaged out. */
const WORKING_SIDE_PX = 128;

/** Up to this share of the image's side, a dark band is a vessel: 16 mm in a field of 200 mm. */
const WIDEST_VESSEL_SHARE = 1 / 12;

/** A pixel this many standard deviations above the floor is a vessel's, and no guide to the rest. */
const VESSEL_SDS = 3;

/** One standard deviation below a normal distribution's middle. */
const ONE_SD_BELOW = 0.159;

/** Takes from an unmasked frame, in place, whatever is wider than a vessel. */
export function removeBackground(frame: FloatImage): void {
  const factor = factorToFit(frame, WORKING_SIDE_PX);
  const background = enlarge(findBackground(shrink(frame, factor)), factor, frame).values;
  for (let at = 0; at < background.length; at++) frame.values[at] -= background[at];
}

/**
 * The floor under all ridges follows the edges of organs, but lies too low, in the troughs of the
 * noise. It is raised by the local mean of what lies above it away from the vessels.
 */
function findBackground(small: FloatImage): FloatImage {
  const reachPx = Math.ceil((WIDEST_VESSEL_SHARE * Math.max(small.rows, small.columns)) / 2);
  const floor = removeRidges(small, reachPx).values;
  const above = small.values.map((value, at) => value - floor[at]);
  const [low, middle] = percentiles(above, [ONE_SD_BELOW, 0.5]);
  const limit = middle + VESSEL_SDS * (middle - low);
  const clear = above.map((value) => (value <= limit ? value : NaN));
  const raise = blurKnown(floatImage(small, clear), reachPx / 3).values;
  return floatImage(
    small,
    floor.map((value, at) => value + (Number.isNaN(raise[at]) ? middle : raise[at])),
  );
}
