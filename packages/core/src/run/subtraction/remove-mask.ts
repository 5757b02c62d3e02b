import type { Pixel } from '../../geometry';
import { clamp, floatImage, meanOfFrames, type FloatImage } from '../../image';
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
  // Without `| 0`, a shift of zero gives -0, and every index below becomes a slow float.
  const left = Math.floor(-shift.x) | 0;
  const right = Math.ceil(-shift.x) | 0;
  const up = Math.floor(-shift.y) | 0;
  const down = Math.ceil(-shift.y) | 0;
  const shareRight = -shift.x - left;
  const shareDown = -shift.y - up;
  const line = new Float32Array(columns);
  for (let y = 0; y < rows; y++) {
    const start = y * columns;
    const reached = y + up >= 0 && y + down < rows;
    const from = reached ? clamp(-left, 0, columns) | 0 : 0;
    const to = reached ? clamp(columns - right, 0, columns) : 0;
    values.fill(NaN, start, start + from).fill(NaN, start + to, start + columns);
    if (!reached) continue;
    const above = start + up * columns;
    const below = start + down * columns;
    for (let x = 0; x < columns; x++) {
      line[x] = mask[above + x] + shareDown * (mask[below + x] - mask[above + x]);
    }
    for (let x = from; x < to; x++) {
      values[start + x] -= line[x + left] + shareRight * (line[x + right] - line[x + left]);
    }
  }
}
