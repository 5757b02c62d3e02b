import type { ImageSize } from '../../geometry';
import {
  floatImage,
  meanOfFrames,
  peakOfMeans,
  unpack,
  type FloatImage,
  type PackedImage,
} from '../../image';
import { percentile, spreadIndices } from '../../math';
import type { SubtractedRun } from '../subtracted-run';
import { DENSEST_SHARE } from '../subtraction/course';
import { perRun } from './per-run';

/** Two frames of one still scene differ by 1.4 times the noise. */
const SAME_SCENE_SDS = 2.2;
const PIXELS_COMPARED = 50_000;

/** A run that shows nothing is still scaled as if it had vessels this far above its noise. */
const LEAST_FULL_CONTRAST_SDS = 6;

const keptPeak = perRun((run) =>
  run.hasBolus ? peakOfFrames(run, run.frames) : meanOfFrames(framesLikeFullest(run)),
);

/** Every vessel at its fullest. The background stays at 0, and is no noisier than one frame's. */
export function peakImage(run: SubtractedRun): FloatImage {
  return floatImage(run, keptPeak(run).slice());
}

/** The contrast of the run's densest vessels, by which its pictures are scaled. */
export const fullContrast = perRun((run) =>
  Math.max(percentile(keptPeak(run), 1 - DENSEST_SHARE), LEAST_FULL_CONTRAST_SDS * run.noise),
);

/** Like `peakImage`, over some of the frames. The result must not be changed. */
export function peakWithin(run: SubtractedRun, frames: readonly PackedImage[]): FloatImage {
  const whole = frames.length === run.frames.length || !run.hasBolus;
  return floatImage(run, whole ? keptPeak(run) : peakOfFrames(run, frames));
}

function peakOfFrames(size: ImageSize, frames: readonly PackedImage[]): Float32Array {
  return peakOfMeans(
    size,
    frames.map((frame) => [frame]),
  );
}

/** All the frames of a still phantom; of a beating heart, perhaps the fullest alone. */
function framesLikeFullest(run: SubtractedRun): PackedImage[] {
  const fullest = unpack(run.frames[run.fullestFrame]).values;
  const dense = percentile(fullest, 1 - DENSEST_SHARE) / 2;
  const vessels = spreadIndices(fullest.length, PIXELS_COMPARED).filter(
    (at) => fullest[at] >= dense,
  );
  return run.frames.filter(({ levels, unit }) => {
    const squares = vessels.reduce((sum, at) => sum + (unit * levels[at] - fullest[at]) ** 2, 0);
    return squares <= vessels.length * (SAME_SCENE_SDS * run.noise) ** 2;
  });
}
