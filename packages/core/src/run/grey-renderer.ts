import { clamp, percentile } from '../image';
import { peakImage } from './peak-image';
import type { Run } from './run';
import type { SubtractedRun } from './subtracted-run';

export interface GreyWindow {
  centre: number;
  width: number;
}

export type GreyView = { kind: 'subtracted'; boneShare: number } | { kind: 'peak' };

export interface GreyRenderer {
  window: GreyWindow;
  render(frame: number): Uint16Array;
}

export function createGreyRenderer(
  run: Run,
  subtracted: SubtractedRun,
  view: GreyView,
): GreyRenderer {
  const peak = peakImage(subtracted).values;
  const gain = 8000 / percentile(peak, 0.998);
  const grey = new Uint16Array(run.description.rows * run.description.columns);
  return {
    window: { centre: 30000, width: 12000 },
    render(frame) {
      const values = view.kind === 'peak' ? peak : subtracted.frames[frame];
      return grey.map((_, at) => clamp(32768 - gain * values[at], 0, 65535));
    },
  };
}
