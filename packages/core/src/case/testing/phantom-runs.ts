import type { SimulatedRun } from '../../phantom';
import type { Run } from '../../run';
import { describedRun, fromHeader } from './descriptions';

export function asRun(
  id: string,
  { rows, columns, frames, ...run }: SimulatedRun,
  problems: string[] = [],
): Run {
  return {
    frames,
    description: describedRun(id, {
      rows,
      columns,
      frameCount: frames.length,
      timesS: { value: run.timesS, from: 'header' },
      start: { day: null, secondsOfDay: run.startS },
      geometry: fromHeader(run.geometry),
      mask: { frames: run.maskFrames, shift: null },
      problems,
    }),
  };
}
