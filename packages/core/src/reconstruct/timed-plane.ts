import type { View } from '../geometry';
import type { SubtractedRun } from '../run';
import type { Centerline } from '../trace';

/** A run placed in the patient and on the acquisition's clock. */
export interface TimedPlane {
  name: string;
  view: View;
  subtracted: SubtractedRun;
  /** When its first frame was taken. */
  startS: number;
  /** Detected ones, and the user's own. */
  lines: readonly Centerline[];
}
