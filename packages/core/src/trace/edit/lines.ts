import { between, pixelDistance } from '../../geometry';
import type { Centerline, CenterlinePoint } from '../annotation';
import { distancesAlong, pathLength } from '../polyline';
import { edited, lineAt, nearestPoint, withParent, type LinePlace } from './place';

/** Adds the line, or replaces the one with its id. */
export function addLine(lines: readonly Centerline[], line: Centerline): Centerline[] {
  return lines.some(({ id }) => id === line.id)
    ? lines.map((other) => (other.id === line.id ? line : other))
    : [...lines, line];
}

/** Its branches stay, without a parent. */
export function deleteLine(lines: readonly Centerline[], lineId: string): Centerline[] {
  return lines
    .filter(({ id }) => id !== lineId)
    .map((line) => (line.parentId === lineId ? withParent(line, undefined) : line));
}

/** Both parts keep the point at the cut, and each keeps its branches. A cut at an end does nothing. */
export function splitLine(
  lines: readonly Centerline[],
  place: LinePlace,
  newId: string,
): Centerline[] {
  const cut = lineAt(lines, place);
  if (!cut || place.index === 0 || place.index === cut.points.length - 1) return [...lines];
  const first = edited(cut, cut.points.slice(0, place.index + 1));
  const second = withParent(
    { ...edited(cut, cut.points.slice(place.index)), id: newId },
    undefined,
  );
  return lines.flatMap((line) => {
    if (line === cut) return [first, second];
    if (line.parentId !== cut.id) return line;
    return withParent(line, nearestPoint([first, second], line.points[0], Infinity)?.lineId);
  });
}

/**
 * Joins the ends nearest to the two places into one line with the first line's id. Where the two
 * run against each other, the longer one gives the direction.
 */
export function joinLines(lines: readonly Centerline[], a: LinePlace, b: LinePlace): Centerline[] {
  const [lineA, lineB] = [lineAt(lines, a), lineAt(lines, b)];
  if (!lineA || !lineB || lineA === lineB) return [...lines];
  const ends = [nearestEnd(lineA, a.index), nearestEnd(lineB, b.index)];
  const longer = pathLength(lineA.points) >= pathLength(lineB.points) ? 0 : 1;
  const [upstream, downstream] = ends[longer].isLast === (longer === 0) ? ends : [ends[1], ends[0]];
  const before = upstream.isLast ? upstream.line.points : upstream.line.points.toReversed();
  const after = downstream.isLast ? downstream.line.points.toReversed() : downstream.line.points;

  const parentId = upstream.isLast ? upstream.line.parentId : undefined;
  const wouldLoop = descendsFrom(lines, parentId, downstream.line.id);
  const joined = withParent(
    edited(lineA, concatenate(before, after)),
    wouldLoop ? undefined : parentId,
  );
  return lines.flatMap((line) => {
    if (line === lineA) return joined;
    if (line === lineB) return [];
    return line.parentId === lineB.id ? withParent(line, lineA.id) : line;
  });
}

function nearestEnd(line: Centerline, index: number): { line: Centerline; isLast: boolean } {
  const distances = distancesAlong(line);
  return { line, isLast: 2 * distances[index] > distances[distances.length - 1] };
}

function descendsFrom(
  lines: readonly Centerline[],
  lineId: string | undefined,
  ancestorId: string,
): boolean {
  const parents = new Map(lines.map(({ id, parentId }) => [id, parentId]));
  // Counting the steps ends the walk even where a file's parents form a loop.
  for (let id = lineId, steps = 0; id !== undefined && steps <= lines.length; steps++) {
    if (id === ancestorId) return true;
    id = parents.get(id);
  }
  return false;
}

/** The gap is bridged by a straight stretch with the points as dense as before it. */
function concatenate(before: CenterlinePoint[], after: CenterlinePoint[]): CenterlinePoint[] {
  const [from, to] = [before[before.length - 1], after[0]];
  const gapPx = pixelDistance(from, to);
  if (gapPx === 0) return [...before, ...after.slice(1)];
  const steps = Math.round(gapPx / Math.max(1, pathLength(before) / (before.length - 1)));
  const bridge = Array.from({ length: Math.max(steps - 1, 0) }, (_, i): CenterlinePoint => {
    const share = (i + 1) / steps;
    const mix = (a: number, b: number): number => a + (b - a) * share;
    return {
      ...between(from, to, share),
      radiusPx: mix(from.radiusPx, to.radiusPx),
      arrivalS:
        from.arrivalS === null || to.arrivalS === null ? null : mix(from.arrivalS, to.arrivalS),
    };
  });
  return [...before, ...bridge, ...after];
}
