import { comparedIds, mayCompare, type Injection } from '@vessel3d/core/case';
import type { BeforeAndAfter } from '@vessel3d/core/analysis/comparison';
import { onAbort } from '@vessel3d/host/ohif';
import { injectionsIn, type OpenCase, type Session, type StudyRun } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { geometryOf } from '../runs/run-geometry';
import { viewingOf } from '../viewing/viewing-state';
import { withComparison, withoutComparison } from './compared';

export function injectionsOf(session: Session): Injection<StudyRun>[] {
  const { study } = session.store.getState();
  return study ? injectionsIn(study) : [];
}

export function comparedRuns(open: OpenCase): BeforeAndAfter<StudyRun> | null {
  const runIds = comparedIds(open.work);
  const runOf = (runId: string): StudyRun => open.runs[open.runIds.indexOf(runId)];
  return runIds && [runOf(runIds[0]), runOf(runIds[1])];
}

/** Whether the two runs on screen could be one view before and after. */
export function canCompareShown({ work, runs }: OpenCase): boolean {
  const geometries = runs.map(({ description }) => geometryOf(work, description).known);
  return comparedIds(work) !== null || mayCompare(work.acquisitions[0], geometries);
}

/** Hangs two runs as before and after, in the look that is on screen. */
export async function compare(from: OpenCase, runs: BeforeAndAfter<StudyRun>): Promise<void> {
  const { session } = from;
  const { look, quantity } = viewingOf(from).getState();
  const isShown = (open: OpenCase): boolean => runs.every((run, plane) => open.runs[plane] === run);
  if (!isShown(from)) await session.show(runs);
  const { open } = session.store.getState();
  if (!open || !isShown(open)) return;
  if (!canCompareShown(open)) return open.notify(strings.comparison.notOneView, 'warning');
  viewingOf(open).setState({ look, quantity });
  // Like choosing a pair, this is no step of undo.
  open.amend((work) => withComparison(work, runs[0].description.id));
  onAbort(open.signal, () => forgetIfOnlyLookedAt(open));
}

export function stopComparing(open: OpenCase): void {
  const runs = open.runs.map(({ description }) => description);
  const basis = open.store.getState().result?.basis?.acquisitions;
  open.amend((work) => {
    const ended = withoutComparison(work, runs);
    // The very acquisitions that a result was made from, so that it is current again.
    const isAsBefore = basis && JSON.stringify(basis) === JSON.stringify(ended.acquisitions);
    return isAsBefore ? { ...ended, acquisitions: basis } : ended;
  });
}

/** Or a glance at the laterals would count as unsaved work, and be what the study reopens with. */
function forgetIfOnlyLookedAt({ store }: OpenCase): void {
  const { past, future, saved } = store.getState();
  if (saved && !past.length && !future.length) store.setState({ work: saved.work });
}
