import { add, all, mul, plus, sub, wholeOf } from '../lanes';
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
  // What falls outside goes with no weight to the first cell.
  for (let at = 0; at < count; at += 4) {
    const first = places.four(2 * at),
      second = places.four(2 * at + 4);
    let x = add(f32x4.shuffle(first, second, 0, 2, 4, 6), all(byX));
    let y = add(f32x4.shuffle(first, second, 1, 3, 5, 7), all(byY));
    const isPixel = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count - at));
    const isInside = v128.and(isPixel, v128.and(isWithin(x, columns), isWithin(y, rows)));
    x = v128.and(x, isInside);
    y = v128.and(y, isInside);
    const column = f32x4.floor(x),
      row = f32x4.floor(y);
    const right = sub(x, column),
      below = sub(y, row);
    const left = v128.and(sub(all(1), right), isInside),
      above = sub(all(1), below);
    const cells = i32x4.add(i32x4.mul(wholeOf(row), i32x4.splat(columns)), wholeOf(column));
    const amounts = v128.and(values.four(at), isInside);
    const acrossLow = f32x4.shuffle(left, right, 0, 4, 1, 5),
      acrossHigh = f32x4.shuffle(left, right, 2, 6, 3, 7);
    share(
      own.from(2 * i32x4.extract_lane(cells, 0)),
      mul(f32x4.shuffle(acrossLow, acrossLow, 0, 1, 0, 1), f32x4.shuffle(above, below, 0, 0, 4, 4)),
      f32x4.shuffle(amounts, amounts, 0, 0, 0, 0),
    );
    share(
      own.from(2 * i32x4.extract_lane(cells, 1)),
      mul(f32x4.shuffle(acrossLow, acrossLow, 2, 3, 2, 3), f32x4.shuffle(above, below, 1, 1, 5, 5)),
      f32x4.shuffle(amounts, amounts, 1, 1, 1, 1),
    );
    share(
      own.from(2 * i32x4.extract_lane(cells, 2)),
      mul(
        f32x4.shuffle(acrossHigh, acrossHigh, 0, 1, 0, 1),
        f32x4.shuffle(above, below, 2, 2, 6, 6),
      ),
      f32x4.shuffle(amounts, amounts, 2, 2, 2, 2),
    );
    share(
      own.from(2 * i32x4.extract_lane(cells, 3)),
      mul(
        f32x4.shuffle(acrossHigh, acrossHigh, 2, 3, 2, 3),
        f32x4.shuffle(above, below, 3, 3, 7, 7),
      ),
      f32x4.shuffle(amounts, amounts, 3, 3, 3, 3),
    );
  }
  const sums = changetype<Floats>(own);
  for (let cell = 0; cell < rows * columns; cell++) {
    const cover = sumCorners(sums.from(8 * cell + 4), columns);
    means[cell] = cover > 0 ? sumCorners(sums.from(8 * cell), columns) / cover : 0;
    if (cover < leastCover[cell]) leastCover[cell] = cover;
  }
}

function isWithin(places: v128, cells: i32): v128 {
  return v128.and(f32x4.ge(places, all(0)), f32x4.lt(places, all(f32(cells - 1))));
}

function share(cell: Quads, weights: v128, amount: v128): void {
  cell[0] = plus(cell[0], weights, amount);
  cell[1] = add(cell[1], weights);
}

/** What a cell gets from itself, and from the cells to its left, above it, and both. */
function sumCorners(sums: Floats, columns: i32): f32 {
  return sums[0] + sums[1 - 8] + sums[2 - 8 * columns] + sums[3 - 8 * (columns + 1)];
}
