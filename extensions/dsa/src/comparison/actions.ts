import { listInjections, type BeforeAndAfter, type Injection } from '@vessel3d/core/comparison';
import { onAbort } from '@vessel3d/host/ohif';
import type { OpenCase, Session, StudyRun } from '@vessel3d/host/session';
import { viewingOf } from '../viewing/viewing-state';
import { comparedIds, withComparison } from './compared';

export function injectionsOf(session: Session): Injection<StudyRun>[] {
  const { study } = session.store.getState();
  return listInjections(study?.runs ?? [], study?.pairs.map((pair) => pair.runs) ?? []);
}

export function comparedRuns(open: OpenCase): BeforeAndAfter<StudyRun> | null {
  const runIds = comparedIds(open.work);
  const runOf = (runId: string): StudyRun => open.runs[open.runIds.indexOf(runId)];
  return runIds && [runOf(runIds[0]), runOf(runIds[1])];
}

/** Hangs two runs as before and after, in the look that is on screen. */
export async function compare(from: OpenCase, runs: BeforeAndAfter<StudyRun>): Promise<void> {
  const { session } = from;
  const { look, quantity } = viewingOf(from).getState();
  const isShown = (open: OpenCase): boolean => runs.every((run, plane) => open.runs[plane] === run);
  if (!isShown(from)) await session.show(runs);
  const { open } = session.store.getState();
  if (!open || !isShown(open)) return;
  viewingOf(open).setState({ look, quantity });
  // Like choosing a pair, this is no step of undo.
  open.amend((work) => withComparison(work, runs[0].description.id));
  onAbort(open.signal, () => forgetIfOnlyLookedAt(open));
}

export function stopComparing(open: OpenCase): void {
  open.amend((work) => withComparison(work, null));
}

/** Or a glance at the laterals would count as unsaved work, and be what the study reopens with. */
function forgetIfOnlyLookedAt({ store }: OpenCase): void {
  const { past, future, saved } = store.getState();
  if (saved && !past.length && !future.length) store.setState({ work: saved.work });
}
