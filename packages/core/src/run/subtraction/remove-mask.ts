import type { Pixel } from '../../geometry';
import {
  floatImage,
  meanOfFrames,
  subtractMoved,
  withoutUnreached,
  type FloatImage,
} from '../../image';
import { createShiftFinder } from './head-shift';
import type { LazyFrame } from './lazy-frame';

export interface MaskPlan {
  frames: readonly number[];
  followHead: boolean;
  /** Used where the head is not followed, or cannot be. */
  statedShift?: Pixel | null;
  extraShift?: Pixel;
}

const NO_SHIFT: Pixel = { x: 0, y: 0 };

/** Gives a function that takes the mask from a frame, in place, and tells the shift that the mask had. */
export function maskRemover(
  frames: readonly LazyFrame[],
  plan: MaskPlan,
): (frame: FloatImage) => Pixel {
  const mask = meanOf(plan.frames.map((at) => frames[at]));
  const findShift = plan.followHead ? createShiftFinder(mask) : null;
  const extra = plan.extraShift ?? NO_SHIFT;
  return (frame) => {
    const found = findShift?.(frame) ?? plan.statedShift ?? NO_SHIFT;
    const shift = { x: found.x + extra.x, y: found.y + extra.y };
    subtractMoved(frame.values, mask.values, frame, shift);
    withoutUnreached(frame, { x: -shift.x, y: -shift.y });
    return shift;
  };
}

function meanOf([first, ...others]: readonly LazyFrame[]): FloatImage {
  const image = first();
  const values = [image.values.slice(), ...others.map((frame) => frame().values.slice())];
  return floatImage(image, meanOfFrames(values));
}
