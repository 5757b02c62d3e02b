// Arithmetic on four floats at once.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** `sum + a * b` */
export function plus(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

export function blend(from: v128, to: v128, share: v128): v128 {
  return plus(from, share, sub(to, from));
}

export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return plus(plus(mul(ax, bx), ay, by), az, bz);
}

export function total(values: v128): f32 {
  const pairs = add(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Of positive numbers, to about a millionth. */
export function logarithm(values: v128): v128 {
  const shifted = i32x4.sub(values, all(f32(Math.SQRT1_2)));
  const exponent = i32x4.shr_s(shifted, 23);
  const mantissa = i32x4.sub(values, i32x4.shl(exponent, 23));
  const ratio = div(sub(mantissa, all(1)), add(mantissa, all(1)));
  const square = mul(ratio, ratio);
  const series = plus(
    all(2),
    square,
    plus(all(2.0 / 3), square, plus(all(0.4), square, all(2.0 / 7))),
  );
  return plus(mul(ratio, series), f32x4.convert_i32x4_s(exponent), all(f32(Math.LN2)));
}

/** Of numbers within 80 of 0, to a few millionths. */
export function exponential(values: v128): v128 {
  const doublings = f32x4.nearest(mul(values, all(f32(Math.LOG2E))));
  const rest = plus(values, doublings, all(-f32(Math.LN2)));
  let series = plus(all(1.0 / 6), rest, plus(all(1.0 / 24), rest, all(1.0 / 120)));
  series = plus(all(1), rest, plus(all(1), rest, plus(all(0.5), rest, series)));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(doublings), 23));
}

// WebAssembly's own min, max and truncation spend most of their time on NaN.

export function lesser<Value>(a: Value, b: Value): Value {
  return a < b ? a : b;
}

export function greater<Value>(a: Value, b: Value): Value {
  return a > b ? a : b;
}

export function clamp<Value>(value: Value, lowest: Value, highest: Value): Value {
  return lesser(greater(value, lowest), highest);
}

/** Without a jump, which the processor could not foresee. */
export function atLeastZero(value: i32): i32 {
  return value & ~(value >> 31);
}

/** The nearest whole number, read from the bits of a sum that has no room for a fraction. */
export function rounded(value: f32): i32 {
  return reinterpret<i32>(value + 12582912) - 0x4b400000;
}

/** The same for four. */
export function wholeOf(values: v128): v128 {
  return i32x4.sub(add(values, all(12582912)), i32x4.splat(0x4b400000));
}

export function floored(value: f32): i32 {
  return rounded(floor(value));
}
