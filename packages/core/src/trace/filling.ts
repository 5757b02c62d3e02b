import { floatImage, peakOfMeans, type FloatImage, type PackedImage } from '../image';
import { peakImage, type SubtractedRun } from '../run';

/** A bolus keeps a vessel near its fullest for about this long. */
const FULL_S = 0.8;
/** In a short run a vessel may show in the last frame alone, which a long mean would dilute. */
const MOST_SHARE_OF_RUN = 1 / 4;

/** Each vessel at its fullest, with less noise than one frame: the peak of a running mean. */
export function fillingImage(run: SubtractedRun): FloatImage {
  const { timesS, frames } = run;
  if (!run.hasBolus || !timesS) return peakImage(run);
  const intervalS = (timesS[frames.length - 1] - timesS[0]) / (frames.length - 1);
  const length = Math.floor(Math.min(FULL_S / intervalS + 0.5, MOST_SHARE_OF_RUN * frames.length));
  if (!(length > 1)) return peakImage(run);
  const hop = Math.floor(length / 2);
  const groups: PackedImage[][] = [];
  for (let end = frames.length; end >= length; end -= hop)
    groups.push(frames.slice(end - length, end));
  return floatImage(run, peakOfMeans(run, groups));
}
