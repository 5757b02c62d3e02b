import { add, all, div, dot3, logarithm, mul, plus, rounded, sub } from '../lanes';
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
    for (let at = partStart; at < partEnd; at += 4) {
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
    for (let at = partStart; at < partEnd; at++)
      levels[at] = 0.5 * (means[4 * at] + means[4 * at + 2]);
}

/** Each end has a mean and the end that it reaches to. Both come to cover twice the way. */
function redouble(from: Floats, to: Floats, ends: i32): void {
  const reached = changetype<Ints>(from);
  while (takesPart(0, ends))
    for (let end = partStart; end < partEnd; end++) {
      const there = 2 * reached[2 * end + 1];
      to[2 * end] = 0.5 * (from[2 * end] + from[there]);
      changetype<Ints>(to)[2 * end + 1] = reached[there + 1];
    }
}

/** Into each axis's fourth lane: the densest voxel across the vessel, by which it can be followed far. */
function findUphill(field: Field, axes: Quads): void {
  const density = changetype<Ints>(field.density);
  while (takesPart(1, field.end))
    for (let at = partStart; at < partEnd; at++) {
      const across = i32x4.bitmask(f32x4.le(f32x4.abs(axes[at]), all(MOST_ALONG)));
      let best = denser(density, at, field.byRow.from(2 * at), across & 1);
      best = denser(density, best, field.byA.from(2 * at), (across >> 1) & 1);
      best = denser(density, best, field.byB.from(2 * at), (across >> 2) & 1);
      changetype<Ints>(axes)[4 * at + 3] = best;
    }
}

/** Positive floats are ordered as their bits are, and integers can be chosen without a jump. */
function denser(density: Ints, best: i32, pair: Ints, isAllowed: i32): i32 {
  const before = pair[0] & -isAllowed;
  const after = pair[1] & -isAllowed;
  best ^= (best ^ before) & -i32(density[before] > density[best]);
  return best ^ ((best ^ after) & -i32(density[after] > density[best]));
}

function stride(field: Field, axes: Quads, ends: Ints, levels: Ints): void {
  const a = field.a,
    b = field.b;
  const numbers = changetype<Floats>(axes);
  while (takesWhole()) {
    axes[0] = all(0);
    ends.setFour(0, all(0));
  }
  while (takesPart(1, field.end))
    for (let at = partStart; at < partEnd; at++) {
      const axis = numbers.from(4 * at);
      const down = rounded(STRIDE_VOXELS * axis[0]);
      const stepA = down * a.stride + rounded(STRIDE_VOXELS * axis[1]);
      const stepB = down * b.stride + rounded(STRIDE_VOXELS * axis[2]);
      const inA = a.parts.from(a.cellOf[a.pixel[at]]);
      const inB = b.parts.from(b.cellOf[b.pixel[at]]);
      for (let end = 0, sign = 1; end < 2; end++, sign = -1) {
        const to = field.slots[max(0, inA[sign * stepA] + inB[sign * stepB])];
        const middle = changetype<Ints>(axes)[4 * to + 3];
        const other = numbers.from(4 * middle);
        const isTurned = axis[0] * other[0] + axis[1] * other[1] + axis[2] * other[2] <= 0;
        field.next[2 * at + end] = to;
        ends[4 * at + 2 * end] = levels[middle];
        ends[4 * at + 2 * end + 1] = 2 * middle + (end ^ i32(isTurned));
      }
    }
}

/** The unit direction in which the density changes least around each voxel. */
function findAxes(field: Field, axes: Quads, squares: Quads, products: Quads): void {
  const roots = field.favour;
  while (takesPart(0, field.end))
    for (let at = partStart; at < partEnd; at += 4)
      roots.setFour(at, f32x4.sqrt(field.density.four(at)));
  while (takesPart(1, field.end))
    for (let at = partStart; at < partEnd; at++) {
      const slope = f32x4(
        riseOver(field.byRow.from(2 * at), roots),
        riseOver(field.byA.from(2 * at), roots),
        riseOver(field.byB.from(2 * at), roots),
        0,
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
    for (let at = partStart; at < partEnd; at += 4) {
      weakestAxes(squares.from(at), products.from(at), axes.from(at));
    }
}

function riseOver(pair: Ints, values: Floats): f32 {
  return values[pair[1]] - values[pair[0]];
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
