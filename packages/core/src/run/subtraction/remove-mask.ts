import type { Pixel } from '../../geometry';
import {
  floatImage,
  meanOfFrames,
  subtractMoved,
  withoutUnreached,
  type FloatImage,
} from '../../image';
import { createShiftFinder } from './head-shift';

export interface MaskPlan {
  frames: readonly number[];
  followHead: boolean;
  /** Used where the head is not followed, or cannot be. */
  statedShift?: Pixel | null;
  extraShift?: Pixel;
}

const NO_SHIFT: Pixel = { x: 0, y: 0 };

/** Takes the mask from every frame, in place, and gives the shift that each frame's mask had. */
export function removeMask(frames: readonly FloatImage[], plan: MaskPlan): Pixel[] {
  const mask = floatImage(frames[0], meanOfFrames(plan.frames.map((at) => frames[at].values)));
  const findShift = plan.followHead ? createShiftFinder(mask) : null;
  const extra = plan.extraShift ?? NO_SHIFT;
  return frames.map((frame) => {
    const found = findShift?.(frame) ?? plan.statedShift ?? NO_SHIFT;
    const shift = { x: found.x + extra.x, y: found.y + extra.y };
    subtractMoved(frame.values, mask.values, frame, shift);
    withoutUnreached(frame, { x: -shift.x, y: -shift.y });
    return shift;
  });
}
