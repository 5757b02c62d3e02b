import { add, all, plus, sub } from '../lanes';
import { Floats, Span } from '../memory';

export function addFrame(sum: Floats, frame: Floats, weight: f32, count: i32): void {
  const by = all(weight);
  for (let at = 0; at < count; at += 4) sum.setFour(at, plus(sum.four(at), by, frame.four(at)));
}

export function lookUp(stored: Span<u16>, table: Floats, to: Floats, count: i32): void {
  for (let at = 0; at < count; at++) to[at] = table[stored[at]];
}

export function keepExtremes(frame: Floats, lowest: Floats, highest: Floats, count: i32): void {
  for (let at = 0; at < count; at += 4) {
    lowest.setFour(at, f32x4.pmin(lowest.four(at), frame.four(at)));
    highest.setFour(at, f32x4.pmax(highest.four(at), frame.four(at)));
  }
}

/** Takes each pixel whose eight neighbours are fuller than ever before. `line` has room for a row and two. */
export function keepFullest(
  frame: Floats,
  rows: i32,
  columns: i32,
  peak: Floats,
  fullest: Floats,
  line: Floats,
): void {
  for (let y = 0; y < rows; y++) {
    const start = y * columns;
    const above = frame.from(max(y - 1, 0) * columns);
    const below = frame.from(min(y + 1, rows - 1) * columns);
    for (let x = 0; x < columns; x += 4) {
      line.setFour(x + 1, add(add(above.four(x), frame.four(start + x)), below.four(x)));
    }
    line[0] = line[1];
    line[columns + 1] = line[columns];
    // What runs past the row's end must not win in the next one.
    line.setFour(columns + 2, all(-Infinity));
    for (let x = 0; x < columns; x += 4) {
      const own = frame.four(start + x);
      const around = sub(add(add(line.four(x), line.four(x + 1)), line.four(x + 2)), own);
      const isFuller = f32x4.gt(around, fullest.four(start + x));
      fullest.setFour(start + x, v128.bitselect(around, fullest.four(start + x), isFuller));
      peak.setFour(start + x, v128.bitselect(own, peak.four(start + x), isFuller));
    }
  }
}

/** In double precision, since normal equations are made of these. */
export function sumProducts(a: Floats, b: Floats, weights: Floats, count: i32): f64 {
  let low = f64x2.splat(0),
    high = low;
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    low = f64x2.add(low, f64x2.mul(f64x2.mul(two(weights, at), two(a, at)), two(b, at)));
    high = f64x2.add(
      high,
      f64x2.mul(f64x2.mul(two(weights, at + 2), two(a, at + 2)), two(b, at + 2)),
    );
  }
  const pair = f64x2.add(low, high);
  let sum = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  for (; at < count; at++) sum += f64(weights[at]) * f64(a[at]) * f64(b[at]);
  return sum;
}

function two(values: Floats, at: i32): v128 {
  return f64x2.promote_low_f32x4(values.four(at));
}
