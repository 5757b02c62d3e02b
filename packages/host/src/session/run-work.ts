import { allViewsOf, leadOf, withViews, type CaseView } from '@vessel3d/core/case';
import type { Region, ViewAnnotation } from '@vessel3d/core/trace';
import { annotationOf, runIdsOf, withAnnotation, type Work } from './work';

/** What belongs to a run, whatever its partner. */
export type RunWork = Partial<
  Pick<CaseView, 'geometry' | 'subtraction'> & Pick<ViewAnnotation, 'lines' | 'regions' | 'marks'>
>;

export const holdsRun = (work: Work, runId: string): boolean =>
  allViewsOf(work).some((view) => view.runId === runId);

function runWorkIn(work: Work, runId: string): RunWork {
  const { geometry, subtraction } = allViewsOf(work).find((view) => view.runId === runId) ?? {};
  const { lines, regions, marks } =
    work.annotation.views.find((view) => view.runId === runId) ?? {};
  // Assumed geometry is a guess about one pair.
  const isAssumed = leadOf(work).assumedLateralFaces !== undefined;
  return { geometry: isAssumed ? undefined : geometry, subtraction, lines, regions, marks };
}

/** By run, only what an edit has changed. */
export function changedRunWork(now: Work, before: Work): Map<string, RunWork> {
  const changes = runIdsOf(now).map((runId): [string, RunWork] => {
    const earlier: Record<string, unknown> = runWorkIn(before, runId);
    const changed = Object.entries(runWorkIn(now, runId)).filter(
      ([part, value]) => value !== undefined && value !== earlier[part],
    );
    return [runId, Object.fromEntries(changed)];
  });
  return new Map(changes.filter(([, change]) => Object.keys(change).length));
}

export function withRunWork(work: Work, runId: string, change: RunWork): Work {
  const { lines, regions, marks, ...ofView } = change;
  if (leadOf(work).assumedLateralFaces || !ofView.geometry) delete ofView.geometry;
  const viewed = withViews(work, (view) => {
    const changed = { ...view, ...ofView };
    return view.runId === runId && JSON.stringify(changed) !== JSON.stringify(view)
      ? changed
      : view;
  });
  if (!runIdsOf(work).includes(runId)) return viewed;
  const others = work.annotation.views.flatMap((view) =>
    view.runId === runId ? [] : view.regions,
  );
  return withAnnotation(viewed, runId, {
    ...(lines && { lines }),
    ...(marks && { marks }),
    ...(regions && { regions: apartFrom(others, regions) }),
  });
}

/** Each pair numbers its regions from 1, and has one reference. */
function apartFrom(others: readonly Region[], regions: readonly Region[]): Region[] {
  const taken = new Set([...others, ...regions].map(({ id }) => id));
  return regions.map((region) => {
    let { id } = region;
    if (others.some((other) => other.id === id)) {
      for (let number = 1; taken.has(id); number++) id = `region-${number}`;
      taken.add(id);
    }
    const isReference = others.some((other) => other.isReference) ? undefined : region.isReference;
    let { name } = region;
    for (let number = 2; others.some((other) => other.name === name); number++)
      name = `${region.name} (${number})`;
    return { ...region, id, name, isReference, isInlet: undefined };
  });
}

/** Gives each of `runIds` what was last done to it. `known` has the latest work first. */
export function inheritRuns(work: Work, known: readonly Work[], runIds = runIdsOf(work)): Work {
  return runIds.reduce((inheriting, runId) => {
    const holding = known.filter((other) => runIdsOf(other).includes(runId));
    const earlier = holding.find((other) => !leadOf(other).comparison) ?? holding.at(0);
    if (!earlier) return inheriting;
    const own = runWorkIn(earlier, runId);
    const geometry = { ...runWorkIn(inheriting, runId).geometry, ...own.geometry };
    const { follow, nidus, focus } = annotationOf(earlier, runId);
    const inherited = withRunWork(inheriting, runId, { ...own, geometry });
    return runIdsOf(work).includes(runId)
      ? { ...withAnnotation(inherited, runId, { follow, nidus, focus }), arrival: earlier.arrival }
      : inherited;
  }, work);
}
