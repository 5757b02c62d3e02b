import KDBush from 'kdbush';
import { pixelDistance } from '../../geometry';
import type { CenterlinePoint } from '../../trace';

/**
 * Where a line ends within another: the two points' indices in `lines.flat()`, pair after pair.
 * It goes by position, since a user need not name a branch's parent nor draw it from there.
 */
export function findJunctions(lines: readonly CenterlinePoint[][], stepPx: number): number[] {
  const points = lines.flat();
  const index = new KDBush(points.length, 64, Float32Array);
  for (const { x, y } of points) index.add(x, y);
  index.finish();

  const junctions: number[] = [];
  let first = 0;
  for (const { length } of lines) {
    const last = first + length - 1;
    for (const end of length ? [first, last] : []) {
      const { x, y, radiusPx } = points[end];
      const away = (i: number): number => pixelDistance(points[i], points[end]);
      const touched = index
        .within(x, y, radiusPx + stepPx)
        .filter((i) => i < first || i > last)
        .sort((a, b) => away(a) - away(b));
      if (touched.length) junctions.push(end, touched[0]);
    }
    first += length;
  }
  return junctions;
}
