import type { ImageSize } from '../../geometry';
import { difference, factorToFit, gaussianBlur, removeRidges, shrink } from '../../image';
import { median } from '../../math';
import { perRun } from '../display/per-run';
import type { SubtractedRun } from '../subtracted-run';

/** A run, small, with what is narrow set apart from what is diffuse. */
export interface Tissue extends ImageSize {
  /** A pixel here is this many of the run's each way. */
  factor: number;
  /** By frame. */
  vessels: Float32Array[];
  blush: Float32Array[];
  /** The highest of each over the frames. */
  vesselPeak: Float32Array;
  blushPeak: Float32Array;
}

/** A head fills the image, so a pixel is then about 1 mm, and a vessel under 7 of them. */
const SIDE_PX = 256;
const VESSEL_REACH_PX = 3;
const BLUR_PX = { before: 0.7, after: 1.5 };

export const tissueOf = perRun((run: SubtractedRun): Tissue => {
  const factor = factorToFit(run, SIDE_PX);
  const small = run.frames.map((frame) => gaussianBlur(shrink(frame, factor), BLUR_PX.before));
  const diffuse = small.map((frame) => removeRidges(frame, VESSEL_REACH_PX));
  const ridges = small.map((frame, at) => difference(frame, diffuse[at].values).values);
  // What is left runs along the noise's troughs. Most pixels hold no vessel, and so show how deep those are.
  const troughs = ridges.map(
    (frame) => median(frame.filter((value, at) => at % 5 === 0 && value > 0)) || 0,
  );
  const blush = diffuse.map((frame, at) =>
    gaussianBlur(frame, BLUR_PX.after).values.map((value) => value + troughs[at]),
  );
  const vessels = ridges.map((frame, at) => frame.map((value) => value - troughs[at]));
  const { rows, columns } = small[0];
  return {
    rows,
    columns,
    factor,
    vessels,
    blush,
    vesselPeak: peakOf(vessels),
    blushPeak: peakOf(blush),
  };
});

export function peakOf(frames: readonly Float32Array[]): Float32Array {
  const peak = frames[0].slice();
  for (const frame of frames)
    for (let at = 0; at < peak.length; at++) if (frame[at] > peak[at]) peak[at] = frame[at];
  return peak;
}
