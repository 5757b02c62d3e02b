import { withLead } from '@vessel3d/core/case';
import { carriedSchema, type Carried } from '@vessel3d/core/analysis/comparison';
import type { Circle, Region } from '@vessel3d/core/trace';
import { annotationOf, viewOf, withAnnotation, withView, type Work } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { freeNumber } from '../tracing/tracing-state';
import { sideLabel } from './compared';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const isSameCircle = (a: Circle, b: Circle): boolean =>
  a.centre.x === b.centre.x && a.centre.y === b.centre.y && a.radiusPx === b.radiusPx;

/**
 * Brings into a comparison what was done to one of its runs in `own`, the work on its own pair,
 * since the last time. What was changed in the comparison itself stays. With nothing new, it is the
 * same work.
 */
export function carryOver(work: Work, runId: string, own: Work): Work {
  const { comparison } = work.acquisitions[0];
  if (!comparison) return work;
  const carried = comparison.carried ?? [];
  const last = carried.find((one) => one.runId === runId) ?? {
    runId,
    geometry: {},
    subtraction: {},
    regions: [],
  };
  const [view, ownView] = [viewOf(work, runId), viewOf(own, runId)];
  const [{ lines }, ownLines] = [annotationOf(work, runId), annotationOf(own, runId).lines];
  const lined =
    lines.length || !ownLines.length ? work : withAnnotation(work, runId, { lines: ownLines });

  const { regions, brought } = carryRegions(work, last, annotationOf(own, runId).regions);
  // Parsing keeps only the schema's fields, in its order.
  const now = carriedSchema.parse({ ...ownView, regions: brought });
  if (isSame(now, last)) return lined;

  const changed = withView(withAnnotation(lined, runId, { regions }), runId, {
    geometry: withChanges(view.geometry, last.geometry, now.geometry),
    subtraction: withChanges(view.subtraction, last.subtraction, now.subtraction),
  });
  const noted = { ...comparison, carried: [...carried.filter((one) => one !== last), now] };
  return withLead(changed, { comparison: noted });
}

/** Each field goes from `last` to `now`, unless it was changed `here`. */
function withChanges<Fields extends object>(here: Fields, last: Fields, now: Fields): Fields {
  const keys = Object.keys({ ...here, ...now }) as (keyof Fields)[];
  const entries = keys.map((key) => [key, isSame(here[key], last[key]) ? now[key] : here[key]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Fields;
}

function carryRegions(
  work: Work,
  { runId, regions: last }: Carried,
  own: readonly Region[],
): { regions: Region[]; brought: Carried['regions'] } {
  const regions = annotationOf(work, runId).regions.flatMap((region) => {
    const then = last.find(({ idHere }) => idHere === region.id);
    if (!then) return region;
    const now = own.find(({ id }) => id === then.id);
    if (!now) return isSameCircle(region, then) ? [] : region;
    const { centre, radiusPx } = isSameCircle(region, then) ? now : region;
    return {
      ...region,
      centre,
      radiusPx,
      name: region.name === then.name ? now.name : region.name,
    };
  });
  const others = work.annotation.views.flatMap((view) =>
    view.runId === runId ? [] : view.regions,
  );
  // A region that was deleted here keeps its id, or its successor would be taken for it.
  const reserved = (work.acquisitions[0].comparison?.carried ?? []).flatMap((one) =>
    one.regions.map(({ idHere }) => ({ id: idHere })),
  );

  const brought = own.map((region) => {
    const then = last.find(({ id }) => id === region.id);
    // One that was deleted here comes back only once it has been drawn anew.
    const isKnown =
      then && (isSameCircle(then, region) || regions.some(({ id }) => id === then.idHere));
    const known = isKnown ? then.idHere : regions.find((here) => isSameCircle(here, region))?.id;
    if (known) return { ...region, idHere: known };
    const added = unlike(region, [...others, ...regions], reserved, sideLabel(work, runId) ?? '');
    regions.push(added);
    return { ...region, idHere: added.id };
  });
  return { regions, brought };
}

/** Each pair numbers its regions from 1, and may have a reference of its own. */
function unlike(
  { name, centre, radiusPx, isReference }: Region,
  present: readonly Region[],
  reserved: readonly { id: string }[],
  side: string,
): Region {
  const isNameTaken = present.some((other) => other.name === name);
  return {
    id: `region-${freeNumber([...present, ...reserved], 'region-')}`,
    name: isNameTaken ? strings.comparison.regionOf(name, side) : name,
    centre,
    radiusPx,
    ...(isReference && !present.some((other) => other.isReference) && { isReference }),
  };
}
