import type { Case } from './case';
import type { Circle } from '../trace';
import {
  invertMapping,
  mapCircle,
  type BeforeAndAfter,
  type ComparisonAlignment,
} from '../analysis/comparison';

type Work = Pick<Case, 'acquisitions'>;

/** Null unless the case compares its runs. */
export function comparedIds(work: Work): BeforeAndAfter<string> | null {
  const [{ comparison, views }] = work.acquisitions;
  const before = views.find(({ runId }) => runId === comparison?.beforeRunId);
  const after = views.find((view) => view !== before);
  return before && after ? [before.runId, after.runId] : null;
}

export function alignmentOf(work: Work): ComparisonAlignment | undefined {
  return work.acquisitions[0].comparison?.alignment;
}

/** A circle that lies in one run, as it lies in `runId`; null where the two are not aligned. */
export function circleIn(
  work: Work,
  runId: string,
  circle: Circle & { runId: string },
): Circle | null {
  if (circle.runId === runId) return { centre: circle.centre, radiusPx: circle.radiusPx };
  const toAfter = alignmentOf(work)?.toAfter;
  if (!toAfter) return null;
  return mapCircle(comparedIds(work)?.[1] === runId ? toAfter : invertMapping(toAfter), circle);
}
