import type { Run } from '../run';
import { findBlankFrames } from './blank-frames';
import { nameFrames } from './name-frames';
import { findMixture } from './mixed-frames';
import { thumbnailOf } from './thumbnail';

export interface UsableFrames {
  /** Counted from 0. Never empty. */
  kept: number[];
  /** Whether native frames were left out, which shows that the others are subtracted. */
  seenSubtracted: boolean;
  warnings: string[];
}

/** Judges each frame, and leaves out the blank ones and those of another kind than the run's. */
export function findUsableFrames({ description, frames }: Run): UsableFrames {
  const thumbnails = frames.map((frame) => thumbnailOf(frame, description));
  const blank = findBlankFrames(thumbnails, description.intensity.bitsStored);
  const shown = [...frames.keys()].filter((at) => !blank.includes(at));
  const warnings = leftOut(blank, 'blank');
  const mixture = findMixture(thumbnails, shown);
  if (!mixture) return { kept: shown, seenSubtracted: false, warnings };
  const seenSubtracted = mixture.main === 'subtracted';
  warnings.push(
    ...(seenSubtracted
      ? leftOut(mixture.native, 'not subtracted like the others')
      : leftOut(mixture.subtracted, 'without the anatomy that the others show')),
  );
  return { kept: mixture[mixture.main], seenSubtracted, warnings };
}

/** The warning about some frames, if there are any. */
export function leftOut(frames: readonly number[], cause: string): string[] {
  return frames.length ? [`Left out as ${cause}: ${nameFrames(frames)}.`] : [];
}
