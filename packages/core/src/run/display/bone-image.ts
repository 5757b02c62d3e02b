import { difference, floatImage, unpack, type FloatImage } from '../../image';
import type { Run } from '../run';
import { sourceFrameOf, type SubtractedRun } from '../subtracted-run';
import { attenuationScale } from '../subtraction/attenuation';
import { findHidden, withHiddenAsNaN } from '../subtraction/hidden-pixels';
import { findTableShifts, movedBack } from '../subtraction/table-motion';

/** The fullest frame's attenuation without its iodine. NaN behind shutters and text. */
export function boneImage(run: Run, subtracted: SubtractedRun): FloatImage {
  const frame = sourceFrameOf(subtracted, subtracted.fullestFrame);
  const kept = subtracted.sourceFrames ?? [...run.frames.keys()];
  const native = attenuationScale(run.description.intensity)(run.frames[frame]);
  const seen = floatImage(subtracted, withHiddenAsNaN(native, findHidden(run, kept).pixels));
  const still = movedBack(seen, findTableShifts(run, kept)?.[frame]);
  return difference(still, unpack(subtracted.frames[subtracted.fullestFrame]).values);
}
