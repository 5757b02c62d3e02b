import { add, all, floored, mul, plus } from '../lanes';
import { Floats, Quads } from '../memory';

/**
 * Shares each pixel among the four cells round its place. `means` gets each cell's weighted mean, and
 * `leastCover` the sum of its weights where that is lower. `corners` has room for two quads a cell.
 */
export function spread(
  values: Floats,
  places: Floats,
  count: i32,
  byX: f32,
  byY: f32,
  rows: i32,
  columns: i32,
  corners: Quads,
  means: Floats,
  leastCover: Floats,
): void {
  corners.clear(2 * (rows + 1) * columns + 2);
  const own = corners.from(2 * (columns + 1));
  for (let at = 0; at < count; at++) {
    const x = places[2 * at] + byX;
    const y = places[2 * at + 1] + byY;
    if (!(x >= 0 && x < f32(columns - 1) && y >= 0 && y < f32(rows - 1))) continue;
    const across = plus(f32x4(1, 0, 1, 0), f32x4(-1, 1, -1, 1), all(x - floor(x)));
    const down = plus(f32x4(1, 1, 0, 0), f32x4(-1, -1, 1, 1), all(y - floor(y)));
    const weights = mul(across, down);
    const cell = 2 * (floored(y) * columns + floored(x));
    own[cell] = plus(own[cell], weights, all(values[at]));
    own[cell + 1] = add(own[cell + 1], weights);
  }
  const sums = changetype<Floats>(own);
  for (let cell = 0; cell < rows * columns; cell++) {
    const cover = sumCorners(sums.from(8 * cell + 4), columns);
    means[cell] = cover > 0 ? sumCorners(sums.from(8 * cell), columns) / cover : 0;
    if (cover < leastCover[cell]) leastCover[cell] = cover;
  }
}

/** What a cell gets from itself, and from the cells to its left, above it, and both. */
function sumCorners(sums: Floats, columns: i32): f32 {
  return sums[0] + sums[1 - 8] + sums[2 - 8 * columns] + sums[3 - 8 * (columns + 1)];
}
