import type { FloatImage } from '../../image';
import type { Box } from './box';

/** The box of a connected shape, and its highest value. */
export interface Mark extends Box {
  peak: number;
}

/** The shapes that those of the `candidates` form which lie above `level`. */
export function marksAbove(
  image: FloatImage,
  candidates: readonly number[],
  level: number,
): Mark[] {
  const { rows, columns, values } = image;
  const untaken = new Uint8Array(values.length);
  for (const pixel of candidates) if (values[pixel] > level) untaken[pixel] = 1;
  const marks: Mark[] = [];
  for (const start of candidates) {
    if (!untaken[start]) continue;
    untaken[start] = 0;
    const mark = { left: columns, right: 0, top: rows, bottom: 0, peak: level };
    const open = [start];
    for (let pixel = open.pop(); pixel !== undefined; pixel = open.pop()) {
      const x = pixel % columns;
      const y = (pixel - x) / columns;
      if (x < mark.left) mark.left = x;
      if (x > mark.right) mark.right = x;
      if (y < mark.top) mark.top = y;
      if (y > mark.bottom) mark.bottom = y;
      if (values[pixel] > mark.peak) mark.peak = values[pixel];
      for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, rows - 1); row++) {
        for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, columns - 1); column++) {
          const near = row * columns + column;
          if (!untaken[near]) continue;
          untaken[near] = 0;
          open.push(near);
        }
      }
    }
    marks.push(mark);
  }
  return marks;
}
