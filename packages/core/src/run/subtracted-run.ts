import type { ImageSize, Pixel } from '../geometry';
import type { PackedImage } from '../image';
import type { RunKind } from './subtraction-settings';

/** A run reduced to its iodine. */
export interface SubtractedRun extends ImageSize {
  /** On the run's own clock; null without timing or with one frame. */
  timesS: readonly number[] | null;
  /** Iodine is positive and the background near 0. Log attenuation where the header allows. */
  frames: readonly PackedImage[];
  kind: RunKind;
  /** The frames whose mean was taken away, counted from 0. */
  maskFrames: readonly number[];
  /** For each frame, how far the mask was moved in all, toward higher columns and rows. */
  shifts: readonly Pixel[];
  /** False where time says nothing, as in a still or a filled phantom: there are no arrivals. */
  hasBolus: boolean;
  /** The standard deviation of one pixel of one frame. Always above 0. */
  noise: number;
  /** The frame of fullest arterial filling. */
  fullestFrame: number;
  warnings: string[];
}
