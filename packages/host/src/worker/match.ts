import type { CaseView } from '@vessel3d/core/case';
import {
  matchRuns,
  type BeforeAndAfter,
  type ComparedRun,
  type RunMatch,
} from '@vessel3d/core/analysis/comparison';
import { resolveGeometry } from '@vessel3d/core/geometry';
import type { Pipeline } from '@vessel3d/core/pipeline';

let last: { key: string; match: RunMatch } | undefined;

/** Keeps the last match, since a new inlet or arrival method asks for it again. */
export function matchOf(pipeline: Pipeline, views: BeforeAndAfter<CaseView>): RunMatch {
  function compared(view: CaseView): ComparedRun {
    const { run, subtracted } = pipeline.analyse(view);
    const { known } = resolveGeometry(run.description.geometry, view.geometry);
    return { run, subtracted, geometry: known };
  }
  const key = JSON.stringify(views.map((view) => ({ ...view, startS: 0 })));
  if (last?.key !== key) last = { key, match: matchRuns([compared(views[0]), compared(views[1])]) };
  return last.match;
}
