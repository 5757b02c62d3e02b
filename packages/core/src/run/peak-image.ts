import { floatImage, type FloatImage } from '../image';
import type { SubtractedRun } from './subtracted-run';

export function peakImage(run: SubtractedRun): FloatImage {
  const peak = run.frames[0].slice();
  for (const frame of run.frames) {
    for (let at = 0; at < peak.length; at++) peak[at] = Math.max(peak[at], frame[at]);
  }
  return floatImage(run, peak);
}
