import { runClock, type RunClock } from '@vessel3d/core/case';
import type { OpenCase } from '../session';

/** The clock of one of the open runs. It moves when a result brings a calibrated delay. */
export function clockIn(open: OpenCase, runId: string): RunClock {
  const { description } = open.runs[open.runIds.indexOf(runId)];
  const { work, result } = open.store.getState();
  return runClock({ acquisitions: work.acquisitions, result }, runId, description);
}
