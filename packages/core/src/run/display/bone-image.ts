import { difference, floatImage, unpack, type FloatImage } from '../../image';
import type { Run } from '../run';
import type { SubtractedRun } from '../subtracted-run';
import { attenuationScale } from '../subtraction/attenuation';
import { findHiddenPixels, withHiddenAsNaN } from '../subtraction/hidden-pixels';
import { findTableShifts, movedBack } from '../subtraction/table-motion';

/** The fullest frame's attenuation without its iodine. NaN behind shutters and text. */
export function boneImage(run: Run, subtracted: SubtractedRun): FloatImage {
  const frame = subtracted.fullestFrame;
  const native = attenuationScale(run.description.intensity)(run.frames[frame]);
  const seen = floatImage(subtracted, withHiddenAsNaN(native, findHiddenPixels(run)));
  const still = movedBack(seen, findTableShifts(run)?.[frame]);
  return difference(still, unpack(subtracted.frames[frame]).values);
}
