import type { Pixel } from '../../geometry';
import {
  floatImage,
  meanOfFrames,
  subtractMoved,
  withoutUnreached,
  type FloatImage,
} from '../../image';
import type { HeaderMask, LaterMask } from '../run';
import { createShiftFinder } from './head-shift';
import type { LazyFrame } from './lazy-frame';
import { sharpener } from './sharpen-mask';

export interface MaskPlan extends Partial<HeaderMask> {
  frames: readonly number[];
  /** If not, or where it cannot be, the stated shift is used. */
  followHead: boolean;
  extraShift?: Pixel;
}

export interface Removal {
  /** How far the head lies from where it lay in the first mask. */
  shift: Pixel;
  /** Whether edges of bone may be left, as no shift could be fitted to them. */
  unaligned: boolean;
}

/** Leaves only the iodine in a frame, in place. */
export type Remover = (frame: FloatImage) => Removal;

export const NO_SHIFT: Pixel = { x: 0, y: 0 };

const sum = (a: Pixel, b: Pixel): Pixel => ({ x: a.x + b.x, y: a.y + b.y });

/** Gives the remover for each frame's number. That reads the mask, so ask for it before making the frame. */
export function maskRemover(frames: readonly LazyFrame[], plan: MaskPlan): (at: number) => Remover {
  const prepare = (own: Pick<MaskPlan, 'frames' | 'shift'>): Prepared => {
    const image = meanOf(own.frames.map((at) => frames[at]));
    const findShift = plan.followHead ? createShiftFinder(image) : null;
    return { image, findShift, stated: own.shift ?? NO_SHIFT };
  };
  const first = prepare(plan);
  const extra = plan.extraShift ?? NO_SHIFT;
  // A run may have a mask for every frame, so only the latest is kept.
  let latest: { mask?: LaterMask; remove: Remover } = { remove: removerOf(first, extra, NO_SHIFT) };
  return (at) => {
    const mask = plan.later?.find(({ appliesTo }) => appliesTo.includes(at));
    if (mask === latest.mask) return latest.remove;
    const own = mask ? prepare(mask) : first;
    const fromFirst = (mask && first.findShift?.(own.image)) ?? NO_SHIFT;
    latest = { mask, remove: removerOf(own, extra, fromFirst) };
    return latest.remove;
  };
}

interface Prepared {
  image: FloatImage;
  findShift: ReturnType<typeof createShiftFinder> | null;
  stated: Pixel;
}

function removerOf({ image, findShift, stated }: Prepared, extra: Pixel, start: Pixel): Remover {
  const sharpenedFor = sharpener(image);
  return (frame) => {
    const found = findShift?.(frame);
    const shift = sum(found ?? stated, extra);
    subtractMoved(frame.values, sharpenedFor(shift), frame, shift);
    withoutUnreached(frame, { x: -shift.x, y: -shift.y });
    return { shift: sum(start, shift), unaligned: found === null };
  };
}

function meanOf([first, ...others]: readonly LazyFrame[]): FloatImage {
  const image = first();
  const values = [image.values.slice(), ...others.map((frame) => frame().values.slice())];
  return floatImage(image, meanOfFrames(values));
}
