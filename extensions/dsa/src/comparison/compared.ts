import { comparedIds, createCase, leadOf, withLead } from '@vessel3d/core/case';
import type {
  BeforeAndAfter,
  Comparison,
  ComparisonAlignment,
} from '@vessel3d/core/analysis/comparison';
import type { RunDescription } from '@vessel3d/core/run';
import type { Work } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';

/** "Before" or "After"; null unless the case compares its runs. */
export function sideLabel(work: Work, runId: string): string | null {
  const runIds = comparedIds(work);
  return runIds && strings.comparison.sides[runIds.indexOf(runId)];
}

function withAcquisition(
  work: Work,
  comparison: Comparison | undefined,
  startOf: (runId: string) => number,
): Work {
  const views = leadOf(work).views.map((view) => ({ ...view, startS: startOf(view.runId) }));
  return withLead(work, { comparison, views });
}

/** Only the runs' starts change, and `withoutComparison` puts those back. */
export function withComparison(work: Work, beforeRunId: string): Work {
  if (beforeRunId === comparedIds(work)?.[0]) return work;
  const carried = work.acquisitions[0].comparison?.carried;
  return withAcquisition(work, { beforeRunId, carried }, () => 0);
}

/** The runs start as their headers say again. */
export function withoutComparison(work: Work, runs: readonly RunDescription[]): Work {
  const [{ timing, views }] = work.acquisitions;
  const ordered = views.flatMap(({ runId }) => runs.filter(({ id }) => id === runId));
  const [stated] = createCase('', ordered, timing === 'simultaneous').acquisitions;
  return withAcquisition(
    work,
    undefined,
    (runId) => stated.views.find((view) => view.runId === runId)?.startS ?? 0,
  );
}

/** The same work if nothing changes, so that a reopened case stays saved. */
export function withAlignment(
  work: Work,
  alignment: ComparisonAlignment,
  startsS: BeforeAndAfter<number>,
): Work {
  const runIds = comparedIds(work);
  if (!runIds) return work;
  const aligned = withAcquisition(
    work,
    { ...work.acquisitions[0].comparison, beforeRunId: runIds[0], alignment },
    (runId) => startsS[runIds.indexOf(runId)],
  );
  const isSame = JSON.stringify(aligned.acquisitions) === JSON.stringify(work.acquisitions);
  return isSame ? work : aligned;
}
