import { messageOf } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import type { Reconstruction, StepName } from '@vessel3d/core/pipeline';
import { nextTask } from '@vessel3d/host/ohif';
import {
  annotationOf,
  fitsAlike,
  withLines,
  type OpenCase,
  type Result,
  type Work,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { proxy, type Rough } from '@vessel3d/host/worker';
import { activityOf, obstacleToStarting, type Activity } from './activity';
import { prepareCatalogue } from './naming/site-catalogue';
import { readingOf } from './reading/reading-state';
import { addDerivedVolume } from './result/derived-volume';
import { loadScanOf } from './scan/scan-state';

/**
 * Reconstructs in the worker and shows the volume. Resolves when it has ended, in whatever way.
 * A `scan` becomes the case's only if it fits.
 */
export async function reconstruct(open: OpenCase, scan = open.work.scan): Promise<void> {
  const activity = activityOf(open);
  const obstacle = obstacleToStarting(open, scan);
  if (obstacle) return open.notify(obstacle, 'warning');

  const cancel = new AbortController();
  function announce(step: NonNullable<Activity['running']>['step'], share: number): void {
    cancel.signal.throwIfAborted();
    activity.setState({ running: { step, share, cancel }, outcome: null });
  }
  try {
    announce('loading', 0);
    await prepareCatalogue(open);
    if (scan) {
      announce('readingScan', 0);
      await loadScanOf(open, scan);
    }
    await open.settled();
    await computeResult(open, scan, announce, cancel.signal);
    activity.setState({ running: null });
  } catch (error) {
    if (cancel.signal.aborted) return;
    readingOf(open).setState({ rough: null });
    activity.setState({ running: null, outcome: { tone: 'error', message: messageOf(error) } });
  }
}

/** The worker stops at its next step; the screen does not wait for that. */
export function cancelReconstruction(open: OpenCase): void {
  const activity = activityOf(open);
  const { running } = activity.getState();
  if (!running) return;
  running.cancel.abort(new Error(strings.reconstruction.cancelled));
  readingOf(open).setState({ rough: null });
  activity.setState({
    running: null,
    outcome: { tone: 'hint', message: strings.reconstruction.cancelled },
  });
}

async function computeResult(
  open: OpenCase,
  scan: Case['scan'],
  announce: (step: StepName, share: number) => void,
  signal: AbortSignal,
): Promise<void> {
  const { settings } = activityOf(open).getState();
  const started = open.work;
  const input = { ...open.toCase(), scan, saveNumber: open.session.saveNumberOf(null) };
  // Beside an earlier result, a rough tree would be a step back.
  const showRough = open.store.getState().result
    ? undefined
    : proxy((rough: Rough) => void (signal.aborted || readingOf(open).setState({ rough })));
  const { json, volume } = await open.compute((worker) =>
    worker.reconstruct(input, settings, open.sources, proxy(announce), showRough),
  );
  const output = JSON.parse(json) as Reconstruction['case'];
  const { report, model } = output.result;
  await nextTask();
  announce('checking', 1);

  // A scan also settles which way the images face.
  const isTurned = JSON.stringify(output.acquisitions) !== JSON.stringify(started.acquisitions);
  const withScan = (work: Work): Work => {
    const turns = isTurned && work.acquisitions === started.acquisitions;
    if (!scan || (scan === work.scan && !turns)) return work;
    return { ...work, scan, ...(turns && { acquisitions: output.acquisitions }) };
  };
  // Lines that were fitted under other settings would pass for current ones.
  const areCurrent = open.runIds.every((runId) => fitsAlike(started, open.work, runId));
  open.edit((work) => withScan(areCurrent ? withDetectedLines(work, started, output) : work));
  if (volume) addDerivedVolume(open, volume.shown, volume.object, report);
  activityOf(open).setState(({ layout }) => ({ layout: layout === 'planes' ? 'mpr' : layout }));
  const result: Result = {
    settings,
    report,
    model,
    volumeUid: volume?.object.sopInstanceUid,
    basis: withScan(withDetectedLines(started, started, output)),
    unsaved: volume?.object ?? null,
  };
  open.store.setState(model ? { result, storedResult: result } : { result });
}

/** Gives each view that the user has not touched meanwhile the lines that the pipeline added. */
function withDetectedLines(work: Work, started: Work, output: Case): Work {
  return output.annotation.views.reduce((filled, { runId, lines }) => {
    const before = annotationOf(started, runId).lines;
    const isNew = annotationOf(work, runId).lines === before && lines.length > before.length;
    return isNew ? withLines(filled, runId, () => lines) : filled;
  }, work);
}
