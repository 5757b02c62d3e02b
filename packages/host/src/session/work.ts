import { sortKeys } from '@vessel3d/core/basics';
import { leadOf, withViews, type Case, type CaseView } from '@vessel3d/core/case';
import type { Centerline, ViewAnnotation } from '@vessel3d/core/trace';

/** The part of a Case that the user edits, and that undo restores. It is never mutated. */
export type Work = Pick<
  Case,
  'acquisitions' | 'scan' | 'arrival' | 'annotation' | 'lumen' | 'stroke' | 'study'
>;

export function workOf({
  acquisitions,
  scan,
  arrival,
  annotation,
  lumen,
  stroke,
  study,
}: Case): Work {
  return {
    acquisitions,
    arrival,
    annotation,
    ...(scan && { scan }),
    ...(lumen && { lumen }),
    ...(stroke && { stroke }),
    ...(study && { study }),
  };
}

export function runIdsOf(work: Work): string[] {
  return leadOf(work).views.map((view) => view.runId);
}

function ofRun<Item extends { runId: string }>(items: readonly Item[], runId: string): Item {
  const item = items.find((candidate) => candidate.runId === runId);
  if (!item) throw new Error(`The case does not hold run ${runId}`);
  return item;
}

export function viewOf(work: Work, runId: string): CaseView {
  return ofRun(leadOf(work).views, runId);
}

export function annotationOf(work: Work, runId: string): ViewAnnotation {
  return ofRun(work.annotation.views, runId);
}

export function withView(work: Work, runId: string, change: Partial<CaseView>): Work {
  return withViews(work, (view) => (view.runId === runId ? { ...view, ...change } : view));
}

export function withAnnotation(work: Work, runId: string, change: Partial<ViewAnnotation>): Work {
  const views = work.annotation.views.map((view) =>
    view.runId === runId ? { ...view, ...change } : view,
  );
  return { ...work, annotation: { ...work.annotation, views } };
}

export function withLines(
  work: Work,
  runId: string,
  change: (lines: readonly Centerline[]) => Centerline[],
): Work {
  return withAnnotation(work, runId, { lines: change(annotationOf(work, runId).lines) });
}

/** Whether one result holds for both. A tree follows the user's lines; a volume does not. */
export function reconstructsAlike(a: Work, b: Work, isTree: boolean): boolean {
  const isAlike = (view: ViewAnnotation): boolean => {
    const { focus, follow, lines } = annotationOf(b, view.runId);
    return isTree
      ? view.focus === focus && view.follow === follow
      : view.lines === lines && a.arrival === b.arrival;
  };
  const isSameLead =
    leadOf(a) === leadOf(b) ||
    JSON.stringify(leadOf(a), sortKeys) === JSON.stringify(leadOf(b), sortKeys);
  return isSameLead && a.scan === b.scan && a.annotation.views.every(isAlike);
}

/** Whether a run's lines would get the same radii and arrivals in both. */
export function fitsAlike(a: Work, b: Work, runId: string): boolean {
  return viewOf(a, runId).subtraction === viewOf(b, runId).subtraction && a.arrival === b.arrival;
}
