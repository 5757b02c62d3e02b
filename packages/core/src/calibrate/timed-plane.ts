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
  lines: Centerline[];
}

export function sharesBolus(
  planes: readonly TimedPlane[],
  { simultaneous }: { simultaneous: boolean },
): boolean {
  return (
    simultaneous &&
    planes.length === 2 &&
    planes.every(({ subtracted }) => subtracted.hasBolus && subtracted.timesS)
  );
}
