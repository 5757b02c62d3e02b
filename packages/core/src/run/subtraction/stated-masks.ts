import { floatImage, meanOfFrames, type FloatImage } from '../../image';
import { median, percentile } from '../../math';
import type { HeaderMask, LaterMask } from '../run';
import type { LazyFrame } from './lazy-frame';
import { overviewOf, tailsOf } from './overview';
import { LEAST_IODINE_RATIO } from './recognise';
import { maskRemover } from './remove-mask';

/** What is only there or not, such as a device, is within this share of either in every frame. */
const STEADY_SHARE = 0.25;

/** The header's masks without the frames that were left out. Null if its first has none left, or no others. */
export function withKeptFrames(stated: HeaderMask, kept: readonly number[]): HeaderMask | null {
  const keptOf = <Mask extends { frames: readonly number[] }>(mask: Mask): Mask => ({
    ...mask,
    frames: [...new Set(mask.frames)].filter((frame) => kept.includes(frame)),
  });
  const { frames } = keptOf(stated);
  const later = stated.later?.map(keptOf).filter((mask) => mask.frames.length > 0);
  return frames.length > 0 && frames.length < kept.length ? { ...stated, frames, later } : null;
}

/**
 * The later masks that were taken while contrast passed, as is done to show the veins alone. Such a
 * mask would take its own iodine out of every curve.
 */
export function masksWithContrast(
  { frames: first, later = [] }: HeaderMask,
  frames: readonly LazyFrame[],
  kept: readonly number[],
): LaterMask[] {
  if (later.length === 0) return [];
  const changes = new Map(kept.map((at) => [at, overviewOf(frames[at]())]));
  const changeAt = (at: number): FloatImage => changes.get(at) as FloatImage;
  const overviews = frames.map((_, at) => () => changeAt(at));
  const removeFirst = maskRemover(overviews, { frames: first, followHead: true });
  kept.forEach((at) => removeFirst(at)(changeAt(at)));

  return later.filter((mask) => {
    const own = mask.frames.map((at) => changeAt(at).values);
    const excess = floatImage(changeAt(kept[0]), meanOfFrames(own));
    const { above, below } = tailsOf(excess);
    if (!(above > LEAST_IODINE_RATIO * below)) return false;
    const least = percentile(excess.values, 0.5) + above;
    const spots = [...excess.values.keys()].filter((at) => excess.values[at] >= least);
    const densityIn = ({ values }: FloatImage): number =>
      median(spots.map((at) => values[at])) - median(values);
    const shares = kept.map((at) => densityIn(changeAt(at)) / densityIn(excess));
    return shares.some((share) => Math.min(Math.abs(share), Math.abs(share - 1)) > STEADY_SHARE);
  });
}
