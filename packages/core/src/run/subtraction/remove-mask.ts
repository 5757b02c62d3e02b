import type { Pixel } from '../../geometry';
import { floatImage, meanOfFrames, type FloatImage } from '../../image';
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
    subtractShifted(frame, mask.values, shift);
    return shift;
  });
}

/** Where the shifted mask does not reach, the frame becomes NaN. */
function subtractShifted(frame: FloatImage, mask: Float32Array, shift: Pixel): void {
  const { rows, columns, values } = frame;
  const [left, right] = [Math.floor(-shift.x), Math.ceil(-shift.x)];
  const [up, down] = [Math.floor(-shift.y), Math.ceil(-shift.y)];
  const [shareRight, shareDown] = [-shift.x - left, -shift.y - up];
  for (let y = 0; y < rows; y++) {
    const rowReached = y + up >= 0 && y + down < rows;
    const above = (y + up) * columns;
    const below = (y + down) * columns;
    for (let x = 0; x < columns; x++) {
      if (!rowReached || x + left < 0 || x + right >= columns) {
        values[y * columns + x] = NaN;
        continue;
      }
      const upper =
        (1 - shareRight) * mask[above + x + left] + shareRight * mask[above + x + right];
      const lower =
        (1 - shareRight) * mask[below + x + left] + shareRight * mask[below + x + right];
      values[y * columns + x] -= upper + shareDown * (lower - upper);
    }
  }
}
