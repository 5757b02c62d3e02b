import { placeAmongCells } from '../image/filters';
import { all, blend, floored, plus, sub } from '../lanes';
import { Floats, Quads } from '../memory';
import { product, sheet } from './sheet';

/** The squared length of each pixel's curve. */
export function squareCurves(curves: Quads, squares: Floats): void {
  for (let pixel = 0; pixel < sheet.rows * sheet.columns; pixel++) {
    const curve = curves.from(pixel * sheet.depth);
    squares[pixel] = product(curve, curve);
  }
}

/** Adds each pixel's trust, and its residual by that weight, to its square of `cellPx`. */
export function sumCells(trust: Floats, cellPx: i32, totals: Floats, sums: Quads): void {
  const depth = sheet.depth;
  const cellColumns = (sheet.columns + cellPx - 1) / cellPx;
  for (let row = 0, pixel = 0; row < sheet.rows; row++) {
    for (let column = 0; column < sheet.columns; column++, pixel++) {
      const cell = (row / cellPx) * cellColumns + column / cellPx;
      totals[cell] += trust[pixel];
      for (let k = 0; k < depth; k++) {
        sums[cell * depth + k] = plus(
          sums[cell * depth + k],
          all(trust[pixel]),
          sheet.residual[pixel * depth + k],
        );
      }
    }
  }
}

/** Takes the squares' curves, interpolated, from the values and the residual. */
export function subtractCells(means: Quads, cellPx: i32): void {
  const depth = sheet.depth;
  const cellRows = (sheet.rows + cellPx - 1) / cellPx;
  const cellColumns = (sheet.columns + cellPx - 1) / cellPx;
  for (let row = 0, at = 0; row < sheet.rows; row++) {
    const y = placeAmongCells(row, cellPx, cellRows);
    const above = means.from(floored(y) * cellColumns * depth);
    const below = means.from(floored(ceil(y)) * cellColumns * depth);
    const down = all(y - floor(y));
    for (let column = 0; column < sheet.columns; column++) {
      const x = placeAmongCells(column, cellPx, cellColumns);
      const left = floored(x) * depth,
        right = floored(ceil(x)) * depth;
      const across = all(x - floor(x));
      for (let k = 0; k < depth; k++, at++) {
        const mean = blend(
          blend(above[left + k], above[right + k], across),
          blend(below[left + k], below[right + k], across),
          down,
        );
        sheet.values[at] = sub(sheet.values[at], mean);
        sheet.residual[at] = sub(sheet.residual[at], mean);
      }
    }
  }
}
