import { add, all, atLeastZero, div, dot3, logarithm, mul, plus, sub, wholeOf } from '../lanes';
import { Floats, Ints, Quads, Span } from '../memory';
import { partEnd, partStart, takesPart, takesWhole } from '../parts';
import { blurQuads } from './blur';
import { Field } from './field';

/** Just beyond the round blur's reach, so that a stride brings news. */
const STRIDE_VOXELS: f32 = 2.5;
/** A voxel climbs toward the middle only along axes that lie this far across its vessel. */
const MOST_ALONG: f32 = 0.75;
/** A strand is followed for two to the power of this many strides each way. */
const DOUBLINGS = 3;

/**
 * Each voxel has two ends, numbered `2 * voxel` and one more. For each, `next` becomes the end by
 * which the vessel leaves the voxel one stride further on. `favour` becomes the mean logarithm of the
 * density along the vessel, both ways. The first quads are left alone.
 */
export function followStrands(field: Field): void {
  const axes = field.quads[1];
  findAxes(field, axes, field.quads[2], field.quads[3]);
  findUphill(field, axes);
  const levels = field.favour;
  const perNoise = all(1 / field.noise);
  while (takesPart(0, field.end))
    for (let at = partStart, last = partEnd; at < last; at += 4) {
      levels.setFour(at, logarithm(plus(all(1), field.density.four(at), perNoise)));
    }
  let from = field.quads[2],
    to = field.quads[3];
  stride(field, axes, changetype<Ints>(from), changetype<Ints>(levels));
  for (let turn = 0; turn < DOUBLINGS; turn++) {
    redouble(changetype<Floats>(from), changetype<Floats>(to), 2 * field.end);
    const done = to;
    to = from;
    from = done;
  }
  const means = changetype<Floats>(from);
  while (takesPart(0, field.end))
    for (let at = partStart, last = partEnd; at < last; at++)
      levels[at] = 0.5 * (means[4 * at] + means[4 * at + 2]);
}

/** Each end has a mean and the end that it reaches to. Both come to cover twice the way. */
function redouble(from: Floats, to: Floats, ends: i32): void {
  const reached = changetype<Ints>(from);
  const isMean = i32x4(-1, 0, -1, 0);
  while (takesPart(0, ends))
    for (let end = partStart, last = partEnd; end < last; end += 2) {
      const own = from.four(2 * end);
      const there = v128.load64_lane(
        changetype<usize>(from.from(2 * reached[2 * end + 3])),
        v128.load64_zero(changetype<usize>(from.from(2 * reached[2 * end + 1]))),
        1,
      );
      // As floats, the ends' numbers would be subnormal, and slow.
      const means = mul(all(0.5), add(v128.and(own, isMean), v128.and(there, isMean)));
      to.setFour(2 * end, v128.or(means, v128.andnot(there, isMean)));
    }
}

/** Into each axis's fourth lane: the densest voxel across the vessel, by which it can be followed far. */
function findUphill(field: Field, axes: Quads): void {
  const density = changetype<Ints>(field.density);
  const byRow = field.byRow,
    byA = field.byA,
    byB = field.byB;
  while (takesPart(1, field.end))
    for (let at = partStart, end = partEnd; at < end; at++) {
      const across = i32x4.bitmask(f32x4.le(f32x4.abs(axes[at]), all(MOST_ALONG)));
      let best = (i64(density[at]) << 32) | at;
      best = denser(density, best, byRow.from(2 * at), across & 1);
      best = denser(density, best, byA.from(2 * at), (across >> 1) & 1);
      best = denser(density, best, byB.from(2 * at), (across >> 2) & 1);
      changetype<Ints>(axes)[4 * at + 3] = i32(best);
    }
}

/** `best` is a density above a voxel's number. Positive floats are ordered as their bits are. */
function denser(density: Ints, best: i64, pair: Ints, isAllowed: i32): i64 {
  return denserOf(density, denserOf(density, best, pair[0] & -isAllowed), pair[1] & -isAllowed);
}

/** Integers can be chosen without a jump. */
function denserOf(density: Ints, best: i64, voxel: i32): i64 {
  const level = i64(density[voxel]) << 32;
  return best ^ ((best ^ (level | voxel)) & ((best - level) >> 63));
}

function stride(field: Field, axes: Quads, ends: Ints, levels: Ints): void {
  const a = field.a,
    b = field.b;
  const next = field.next,
    slots = field.slots;
  const partsA = a.parts,
    cellOfA = a.cellOf,
    pixelA = a.pixel,
    strideA = a.stride;
  const partsB = b.parts,
    cellOfB = b.cellOf,
    pixelB = b.pixel,
    strideB = b.stride;
  while (takesWhole()) {
    axes[0] = all(0);
    ends.setFour(0, all(0));
  }
  // Two short loops keep more reads under way than one long one.
  while (takesPart(1, field.end)) {
    const last = partEnd;
    for (let at = partStart; at < last; at++) {
      const steps = wholeOf(mul(all(STRIDE_VOXELS), axes[at]));
      const down = i32x4.extract_lane(steps, 0);
      const stepA = down * strideA + i32x4.extract_lane(steps, 1);
      const stepB = down * strideB + i32x4.extract_lane(steps, 2);
      const inA = partsA.from(cellOfA[pixelA[at]]);
      const inB = partsB.from(cellOfB[pixelB[at]]);
      next[2 * at] = slots[atLeastZero(inA[stepA] + inB[stepB])];
      next[2 * at + 1] = slots[atLeastZero(inA[-stepA] + inB[-stepB])];
    }
    for (let end = 2 * partStart; end < 2 * last; end++) {
      const middle = changetype<Ints>(axes)[4 * next[end] + 3];
      const axis = changetype<Floats>(axes.from(end >> 1)),
        other = changetype<Floats>(axes.from(middle));
      const isTurned = axis[0] * other[0] + axis[1] * other[1] + axis[2] * other[2] <= 0;
      ends[2 * end] = levels[middle];
      ends[2 * end + 1] = 2 * middle + ((end & 1) ^ i32(isTurned));
    }
  }
}

/** The unit direction in which the density changes least around each voxel. */
function findAxes(field: Field, axes: Quads, squares: Quads, products: Quads): void {
  const roots = field.favour;
  const byRow = field.byRow,
    byA = field.byA,
    byB = field.byB;
  while (takesPart(0, field.end))
    for (let at = partStart, last = partEnd; at < last; at += 4)
      roots.setFour(at, f32x4.sqrt(field.density.four(at)));
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at++) {
      const slope = sub(
        f32x4(roots[byRow[2 * at + 1]], roots[byA[2 * at + 1]], roots[byB[2 * at + 1]], 0),
        f32x4(roots[byRow[2 * at]], roots[byA[2 * at]], roots[byB[2 * at]], 0),
      );
      axes[at] = mul(slope, slope);
      squares[at] = mul(
        f32x4.shuffle(slope, slope, 1, 0, 0, 3),
        f32x4.shuffle(slope, slope, 2, 2, 1, 3),
      );
    }
  blurQuads(field, squares, products, 1.0 / 3);
  blurQuads(field, axes, squares, 1.0 / 3);
  while (takesPart(0, field.end))
    for (let at = partStart, last = partEnd; at < last; at += 4) {
      weakestAxes(squares.from(at), products.from(at), axes.from(at));
    }
}

function laneOfFour(quads: Span<v128>, lane: i32): v128 {
  const numbers = changetype<Floats>(quads).from(lane);
  return f32x4(numbers[0], numbers[4], numbers[8], numbers[12]);
}

/** For four voxels, by inverse iteration: the adjugate's strongest eigenvector is the tensor's weakest. */
function weakestAxes(squares: Quads, products: Quads, axes: Quads): void {
  let xx = laneOfFour(squares, 0),
    yy = laneOfFour(squares, 1),
    zz = laneOfFour(squares, 2);
  const unit = div(all(1), add(add(xx, yy), add(zz, all(1e-30))));
  xx = plus(all(1e-4), xx, unit);
  yy = plus(all(1e-4), yy, unit);
  zz = plus(all(1e-4), zz, unit);
  const yz = mul(laneOfFour(products, 0), unit);
  const xz = mul(laneOfFour(products, 1), unit);
  const xy = mul(laneOfFour(products, 2), unit);
  const aa = sub(mul(yy, zz), mul(yz, yz)),
    bb = sub(mul(xx, zz), mul(xz, xz)),
    cc = sub(mul(xx, yy), mul(xy, xy));
  const ab = sub(mul(xz, yz), mul(xy, zz)),
    ac = sub(mul(xy, yz), mul(xz, yy)),
    bc = sub(mul(xy, xz), mul(xx, yz));
  // Keeps the vector within a float's range.
  const perTrace = div(all(1), add(add(aa, bb), cc));
  const isX = v128.and(f32x4.ge(aa, bb), f32x4.ge(aa, cc));
  let x = v128.and(perTrace, isX);
  let y = v128.and(perTrace, v128.andnot(f32x4.ge(bb, cc), isX));
  let z = sub(perTrace, add(x, y));
  for (let turn = 0; turn < 3; turn++) {
    const nextX = mul(perTrace, dot3(aa, ab, ac, x, y, z));
    const nextY = mul(perTrace, dot3(ab, bb, bc, x, y, z));
    z = mul(perTrace, dot3(ac, bc, cc, x, y, z));
    x = nextX;
    y = nextY;
  }
  const toUnit = div(all(1), f32x4.sqrt(dot3(x, y, z, x, y, z)));
  // A step of NaN would leave the tables.
  const isSound = f32x4.lt(toUnit, all(1e30));
  x = v128.and(mul(x, toUnit), isSound);
  y = v128.and(mul(y, toUnit), isSound);
  z = v128.and(mul(z, toUnit), isSound);
  const low = f32x4.shuffle(x, y, 0, 4, 1, 5);
  const high = f32x4.shuffle(x, y, 2, 6, 3, 7);
  axes[0] = f32x4.shuffle(low, z, 0, 1, 4, 4);
  axes[1] = f32x4.shuffle(low, z, 2, 3, 5, 5);
  axes[2] = f32x4.shuffle(high, z, 0, 1, 6, 6);
  axes[3] = f32x4.shuffle(high, z, 2, 3, 7, 7);
}
