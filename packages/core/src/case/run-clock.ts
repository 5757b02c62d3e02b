import type { Acquisition, Case, CaseResult } from './case';

/** Where a run's own times stand. Whatever shows or exports a run's times asks `runClock`. */
export interface RunClock {
  /** Equal for two runs only if their times may be compared. */
  clockId: string;
  /** Its first frame on that clock. */
  startS: number;
  /** False where the header gives no timing: the frames then have an order, but no times. */
  hasSeconds: boolean;
}

export interface Clocked extends Pick<Case, 'acquisitions'> {
  /** An outdated one counts too, since no edit changes when the planes were filmed. */
  result: Pick<CaseResult, 'report' | 'model'> | null;
}

/**
 * The planes of one injection share a clock, with the delay that calibration found, and compared
 * runs share their inlet's. Any other run has its own, from its first frame. `run` is its
 * description or its subtraction.
 */
export function runClock(
  { acquisitions, result }: Clocked,
  runId: string,
  run: { timesS: object | null },
): RunClock {
  const at = acquisitions.findIndex(({ views }) => views.some((view) => view.runId === runId));
  if (at < 0) throw new Error(`The case does not hold run ${runId}`);
  const acquisition = acquisitions[at];
  const hasSeconds = run.timesS !== null;
  if (!hasSeconds || !sharesClock(acquisition))
    return { clockId: `run ${runId}`, startS: 0, hasSeconds };
  const startsS = calibratedStartsS(acquisition, at ? null : result);
  const plane = acquisition.views.findIndex((view) => view.runId === runId);
  return { clockId: `acquisition ${at}`, startS: startsS[plane], hasSeconds };
}

/** To call two runs a frontal and a lateral is to say that they filmed one injection. */
function sharesClock({ timing, assumedLateralFaces, comparison }: Acquisition): boolean {
  if (comparison) return (comparison.alignment?.clocks ?? 'apart') !== 'apart';
  return timing === 'simultaneous' || assumedLateralFaces !== undefined;
}

function calibratedStartsS(
  { views, comparison }: Acquisition,
  result: Clocked['result'],
): number[] {
  if (comparison || !result) return views.map(({ startS }) => startS);
  const { model, report } = result;
  if (model)
    return views.map(
      (view) => (model.planes.find(({ runId }) => runId === view.runId) ?? view).startS,
    );
  // A volume has no planes, and its report lists the delay of each view but the first.
  const startsS = views.map(
    ({ startS }, plane) => startS + (report.calibration.planes?.[plane - 1]?.delayS ?? 0),
  );
  return startsS.map((startS) => startS - startsS[0]);
}
