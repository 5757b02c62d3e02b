import { factorToFit, shrink, type FloatImage } from '../../image';
import { percentiles } from '../../math';

/** At this size noise has averaged out and the main vessels still show. */
const OVERVIEW_SIDE_PX = 200;

/** The share of an image that even a sparse tree's trunk covers. */
const TAIL_SHARE = 0.002;

/** A small copy of a frame, for judging the run as a whole. */
export function overviewOf(frame: FloatImage): FloatImage {
  return shrink(frame, factorToFit(frame, OVERVIEW_SIDE_PX));
}

export interface Tails {
  above: number;
  below: number;
}

/** How far an image reaches each way from its median. Iodine goes one way; noise and motion, both. */
export function tailsOf(image: FloatImage, share = TAIL_SHARE): Tails {
  const [low, middle, high] = percentiles(image.values, [share, 0.5, 1 - share]);
  return { above: high - middle, below: middle - low };
}

/** The farthest that any of the frames reaches each way. */
export function farthest(tails: readonly Tails[]): Tails {
  return {
    above: Math.max(...tails.map(({ above }) => above)),
    below: Math.max(...tails.map(({ below }) => below)),
  };
}
