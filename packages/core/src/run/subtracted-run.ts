import type { ImageSize, Pixel } from '../geometry';
import type { PackedImage } from '../image';
import type { RunKind } from './subtraction-settings';

/** A run reduced to its iodine. */
export interface SubtractedRun extends ImageSize {
  /** On the run's own clock; null without timing or with one frame. */
  timesS: readonly number[] | null;
  /** Iodine is positive and the background near 0. Log attenuation where the header allows. */
  frames: readonly PackedImage[];
  /** Where some of the run's frames were left out: the run's own number of each that is here, from 0. */
  sourceFrames?: readonly number[];
  kind: RunKind;
  /** The run's own frames whose mean was taken away, counted from 0. */
  maskFrames: readonly number[];
  /** For each of `frames`, how far the mask was moved in all, toward higher columns and rows. */
  shifts: readonly Pixel[];
  /** Where a collimator or a shutter hides a rim: the bounds of the rest, in shares of the image's sides. */
  field?: Record<'left' | 'right' | 'top' | 'bottom', number>;
  /** False where time says nothing, as in a still or a filled phantom: there are no arrivals. */
  hasBolus: boolean;
  /** The standard deviation of one pixel of one frame. Always above 0. */
  noise: number;
  /** The one of `frames` with the fullest arterial filling. */
  fullestFrame: number;
  warnings: string[];
}

/** The run's own number of one of `frames`. */
export function sourceFrameOf({ sourceFrames }: SubtractedRun, frame: number): number {
  return sourceFrames?.[frame] ?? frame;
}

/** The one of `frames` that stands for a frame of the run: itself, or the last before it that was kept. */
export function keptFrameFor({ sourceFrames }: SubtractedRun, sourceFrame: number): number {
  return Math.max(sourceFrames?.findLastIndex((kept) => kept <= sourceFrame) ?? sourceFrame, 0);
}
