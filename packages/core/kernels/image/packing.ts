import { all, mul, sub } from '../lanes';
import { Floats, Span } from '../memory';

const MOST_LEVELS: f32 = 32767;

/** Rounds the values, less `zero`, to levels, and gives their unit. What is not finite becomes 0. */
export function pack(values: Floats, zero: f32, levels: Span<i16>, count: i32): f32 {
  values.setFour(count, all(zero));
  let highest = all(0);
  for (let at = 0; at < count; at += 4) {
    const four = sub(values.four(at), all(zero));
    const finite = v128.and(four, f32x4.lt(f32x4.abs(four), all(Infinity)));
    values.setFour(at, finite);
    highest = f32x4.pmax(highest, f32x4.abs(finite));
  }
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 2, 3, 0, 1));
  const unit = max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1)) / MOST_LEVELS;
  const scale = all(unit > 0 ? 1 / unit : 0);
  for (let at = 0; at < count; at += 4) {
    const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(mul(values.four(at), scale)));
    v128.store64_lane(changetype<usize>(levels.from(at)), i16x8.narrow_i32x4_s(whole, whole), 0);
  }
  return unit;
}

/** The levels may lie in the second half of the values. */
export function unpack(levels: Span<i16>, unit: f32, values: Floats, count: i32): void {
  let at = 0;
  for (; at + 4 <= count; at += 4) {
    const whole = v128.load16x4_s(changetype<usize>(levels.from(at)));
    values.setFour(at, mul(f32x4.convert_i32x4_s(whole), all(unit)));
  }
  for (; at < count; at++) values[at] = f32(levels[at]) * unit;
}
