import KDBush from 'kdbush';
import type { EvenPoints } from './resample';

/**
 * Where a line ends within another: the two points' indices, pair after pair.
 * It goes by position, since a user need not name a branch's parent nor draw it from there.
 */
export function findJunctions(points: EvenPoints, stepPx: number): number[] {
  const { x, y, radiusPx, line, lineStarts } = points;
  const index = new KDBush(x.length);
  for (let i = 0; i < x.length; i++) index.add(x[i], y[i]);
  index.finish();

  const junctions: number[] = [];
  for (let end = 0; end < x.length; end++) {
    if (end !== lineStarts[line[end]] && end !== lineStarts[line[end] + 1] - 1) continue;
    const away = (i: number): number => (x[i] - x[end]) ** 2 + (y[i] - y[end]) ** 2;
    const touched = index
      .within(x[end], y[end], radiusPx[end] + stepPx)
      .filter((i) => line[i] !== line[end]);
    if (touched.length)
      junctions.push(
        end,
        touched.reduce((a, b) => (away(b) < away(a) ? b : a)),
      );
  }
  return junctions;
}
