import KDBush from 'kdbush';
import { pixelDistance } from '../../geometry';
import type { Centerline, CenterlinePoint } from '../annotation';
import { pathLength } from '../polyline';
import { nearestPoint, withParent } from './place';

/** How far outside a user's vessel a detected point still counts as the same vessel. */
const MARGIN_PX = 2;
/** A covered stretch shorter than this many of the covering vessel's widths is only a crossing. */
const CROSSING_WIDTHS = 2;
/** What is left of a covered line is dropped if it is shorter. */
const MIN_REMNANT_PX = 10;

/**
 * The user's lines, unchanged, and what detection found besides them. Detected lines that the
 * user has not touched are replaced.
 */
export function mergeDetected(
  lines: readonly Centerline[],
  detected: readonly Centerline[],
): Centerline[] {
  const own = lines.filter(({ origin }) => origin !== 'detected');
  const coverAt = createCover(own.flatMap(({ points }) => points));
  const usedIds = new Set(own.map(({ id }) => id));
  const added = detected.flatMap((line) =>
    uncoveredStretches(line.points, coverAt).map((points) => {
      let id = line.id;
      for (let copy = 2; usedIds.has(id); copy++) id = `${line.id}.${copy}`;
      usedIds.add(id);
      return { line: { ...line, id, points }, source: line };
    }),
  );

  const findParent = (line: Centerline, candidates: Centerline[]): Centerline => {
    const [start] = line.points;
    const place = nearestPoint(candidates, start, coverAt(start) + 2 * MARGIN_PX + start.radiusPx);
    return withParent(line, place?.lineId);
  };
  const ownIds = new Set(own.map(({ id }) => id));
  const partsOf = (id: string | undefined): Centerline[] =>
    added.filter(({ source }) => source.id === id).map(({ line }) => line);
  return [
    ...own.map((line) =>
      line.parentId === undefined || ownIds.has(line.parentId)
        ? line
        : findParent(line, partsOf(line.parentId)),
    ),
    ...added.map(({ line, source }) => {
      const isCut = line.points[0] !== source.points[0];
      if (isCut) return findParent(line, own);
      if (source.parentId === undefined) return line;
      return findParent(line, [...partsOf(source.parentId), ...own]);
    }),
  ];
}

/** For a point, how far the user's vessel that covers it reaches from its middle; 0 if none does. */
function createCover(points: CenterlinePoint[]): (point: CenterlinePoint) => number {
  const index = new KDBush(points.length);
  for (const { x, y } of points) index.add(x, y);
  index.finish();
  const widestPx = points.reduce((widest, { radiusPx }) => Math.max(widest, radiusPx), 0);
  return (point) =>
    index.within(point.x, point.y, widestPx + MARGIN_PX).reduce((cover, i) => {
      const reachPx = points[i].radiusPx + MARGIN_PX;
      return pixelDistance(points[i], point) <= reachPx ? Math.max(cover, reachPx) : cover;
    }, 0);
}

function uncoveredStretches(
  points: CenterlinePoint[],
  coverAt: (point: CenterlinePoint) => number,
): CenterlinePoint[][] {
  const cover = points.map(coverAt);
  if (cover.every((reachPx) => reachPx > 0)) return [];
  const stretches: CenterlinePoint[][] = [];
  let start = 0;
  for (let first = 0; first < points.length; first++) {
    if (cover[first] === 0) continue;
    let end = first;
    while (cover[end] > 0) end++;
    const widthPx = 2 * Math.max(...cover.slice(first, end));
    if (pathLength(points.slice(first, end)) > CROSSING_WIDTHS * widthPx) {
      stretches.push(points.slice(start, first + 1));
      start = end - 1;
    }
    first = end;
  }
  if (stretches.length === 0) return [points];
  return [...stretches, points.slice(start)].filter((part) => pathLength(part) >= MIN_REMNANT_PX);
}
