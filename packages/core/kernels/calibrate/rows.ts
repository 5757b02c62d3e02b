import { all, div, floored, mul, plus } from '../lanes';
import { Floats } from '../memory';

/**
 * The epipolar row of each pixel, given as pairs of column and row. `rays` has the components of a
 * pixel's ray across the rows and inward, each by column, by row and at 0.
 */
export function findRows(
  pixels: Floats,
  count: i32,
  rays: Floats,
  perRadian: f32,
  middle: f32,
  rows: Floats,
): void {
  for (let at = 0; at < count; at += 4) {
    const first = pixels.four(2 * at),
      second = pixels.four(2 * at + 4);
    const x = f32x4.shuffle(first, second, 0, 2, 4, 6),
      y = f32x4.shuffle(first, second, 1, 3, 5, 7);
    const across = plus(plus(all(rays[2]), x, all(rays[0])), y, all(rays[1]));
    const tangent = div(across, plus(plus(all(rays[5]), x, all(rays[3])), y, all(rays[4])));
    const square = mul(tangent, tangent);
    // Padé's arctangent errs alike in both views.
    const angle = div(mul(tangent, plus(all(15), square, all(4))), plus(all(15), square, all(9)));
    rows.setFour(at, plus(all(middle), angle, all(perRadian)));
  }
}

/** Shares each amount between the two half rows round its row. `sums` has four times `length`, and ends up with the first. */
export function sumHalfRows(
  rows: Floats,
  amounts: Floats,
  count: i32,
  margin: f32,
  sums: Floats,
  length: i32,
): void {
  sums.clear(4 * length);
  for (let at = 0; at < count; at++) {
    const place = rows[at] * 2 + margin;
    if (!(place >= 0 && place < f32(length - 1))) continue;
    // Neighbours fall in the same row, and would each wait for the other's sum.
    const pair = sums.from((at & 3) * length + floored(place));
    const upper = (place - floor(place)) * amounts[at];
    pair[0] += amounts[at] - upper;
    pair[1] += upper;
  }
  for (let at = 0; at < length; at++)
    sums[at] += sums[length + at] + sums[2 * length + at] + sums[3 * length + at];
}
