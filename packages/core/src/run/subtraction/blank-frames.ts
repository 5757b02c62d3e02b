import { difference, extremesOfFrames } from '../../image';
import { median, percentile } from '../../math';
import { tailsOf } from './overview';
import { isFlat, type Thumbnail } from './thumbnail';

/** A frame is judged by its flat cells once it has this share more of them than the best frame. */
const LEAST_LOST_SHARE = 0.15;

/** Text and a shutter may be left in a frame that has lost this share of the noisy cells. */
const WHOLLY_LOST_SHARE = 0.75;

/** Where more frames than this lack the same part, a blade has moved, and the rest of them is good. */
const MOST_PARTLY_LOST_FRAMES = 0.25;

/** With fewer noisy cells the images are drawn, or clipped, and an empty frame is flat by right. */
const LEAST_NOISY_SHARE = 0.3;

/** A frame with less than this share of the fullest one's contrast is empty. */
const EMPTY_SHARE = 0.1;

/** No flicker takes a whole frame this share of the stored range beyond the values of the others. */
const FAR_SHARE = 0.2;
const TAIL_SHARE = 0.01;

/**
 * The frames that show nothing, counted from 0: filled with one value, in whole or in large part,
 * or taken without X-rays. A stored subtraction's own mask is flat too, but true.
 */
export function findBlankFrames(thumbnails: readonly Thumbnail[], bitsStored: number): number[] {
  const cells = [...thumbnails[0].lowest.keys()];
  const flatCells = thumbnails.map((thumbnail) => cells.filter((cell) => isFlat(thumbnail, cell)));
  const fewestFlat = Math.min(...flatCells.map(({ length }) => length));
  const noisyCount = cells.length - fewestFlat;
  const leastLost = LEAST_LOST_SHARE * cells.length;
  const isSound = flatCells.map(({ length }) => length - fewestFlat < leastLost);
  const sound = thumbnails.filter((_, frame) => isSound[frame]);
  const { lowest } = extremesOfFrames(sound.map((thumbnail) => thumbnail.lowest));
  const { highest } = extremesOfFrames(sound.map((thumbnail) => thumbnail.highest));

  const [wholly, partly]: number[][] = [[], []];
  thumbnails.forEach(({ lowest: values }, frame) => {
    const foreign = flatCells[frame].filter(
      (cell) => values[cell] < lowest[cell] || values[cell] > highest[cell],
    );
    const isWhole = flatCells[frame].length - fewestFlat >= WHOLLY_LOST_SHARE * noisyCount;
    if (foreign.length >= leastLost) (isWhole ? wholly : partly).push(frame);
    else if (isWhole && noisyCount >= LEAST_NOISY_SHARE * cells.length) {
      if (frame > isSound.indexOf(true) && !liesAmongEmpty(thumbnails, frame)) wholly.push(frame);
    }
  });
  const lost = wholly.concat(
    partly.length <= MOST_PARTLY_LOST_FRAMES * thumbnails.length ? partly : [],
  );
  const shown = [...thumbnails.keys()].filter((frame) => !lost.includes(frame));
  return lost.concat(findUnexposed(thumbnails, shown, bitsStored)).sort((a, b) => a - b);
}

/** Whether the frames beside a flat one hold next to no contrast either. */
function liesAmongEmpty(thumbnails: readonly Thumbnail[], frame: number): boolean {
  const flat = thumbnails[frame].mean.values;
  const contrasts = thumbnails.map(({ mean }) => {
    const { above, below } = tailsOf(difference(mean, flat));
    return Math.max(above, below);
  });
  const most = EMPTY_SHARE * Math.max(...contrasts);
  return contrasts[frame - 1] < most && contrasts[frame + 1] < most;
}

/** A detector's own noise lies far from any image's values. */
function findUnexposed(
  thumbnails: readonly Thumbnail[],
  frames: readonly number[],
  bitsStored: number,
): number[] {
  const lows = frames.map((frame) => percentile(thumbnails[frame].lowest, TAIL_SHARE));
  const highs = frames.map((frame) => percentile(thumbnails[frame].highest, 1 - TAIL_SHARE));
  const [low, high] = [median(lows), median(highs)];
  const far = FAR_SHARE * 2 ** bitsStored;
  const unexposed = frames.filter((_, at) => highs[at] < low - far || lows[at] > high + far);
  return 2 * unexposed.length < frames.length ? unexposed : [];
}
