import { comparedIds } from '@vessel3d/core/case';
import { runIdsOf, type OpenCase, type Work } from '@vessel3d/host/session';
import { refitRun } from '../tracing/actions';
import { injectionsOf } from './actions';
import { carryOver } from './carry-over';

/** The latest work on a run's own injection, or failing that on any other pairing that compares nothing. */
function ownWorkOf(open: OpenCase, runId: string, known: readonly Work[]): Work | undefined {
  const holds = (work: Work, runIds: readonly string[]): boolean =>
    runIds.every((id) => runIdsOf(work).includes(id));
  const planes = injectionsOf(open.session)
    .map((injection) => injection.map(({ description }) => description.id))
    .find((runIds) => runIds.includes(runId));
  const others = known.filter((work) => !comparedIds(work) && !holds(work, open.runIds));
  return (
    others.find((work) => holds(work, planes ?? [runId])) ??
    others.find((work) => holds(work, [runId]))
  );
}

async function bringOver(open: OpenCase): Promise<void> {
  const known = await open.session.cases.knownWork();
  for (const runId of open.runIds) {
    const own = ownWorkOf(open, runId, known);
    if (!own || carryOver(open.work, runId, own) === open.work) continue;
    open.amend((work) => carryOver(work, runId, own));
    refitRun(open, runId);
  }
}

/** Whenever a comparison begins or is opened again, it takes up the work on its runs' own pairs. */
export function followOwnPairs(open: OpenCase): void {
  const update = (): void => void open.editLater(() => bringOver(open));
  open.watch(open.store, (now, before) => {
    if (comparedIds(now.work) && !comparedIds(before.work)) update();
  });
  if (comparedIds(open.work)) update();
}
