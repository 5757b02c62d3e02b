import { add, all, dot3, mul, plus, sub, total } from '../lanes';
import { create, Floats, Ints, take } from '../memory';

/** A field's voxels, sorted into cubic cells from the origin on, so that a row of cells is one run. */
@unmanaged
class Grid {
  x: Floats;
  y: Floats;
  z: Floats;
  iodine: Floats;
  arrivalS: Floats;
  /** 1 for a voxel that a ridge has passed. */
  taken: Floats;
  cellStarts: Ints;
  side: i32;
  cellMm: f32;
  /** Pairs of a first voxel and an end. */
  runs: Ints;
  sums: Floats;
}

// One instance serves one field.
let grid = changetype<Grid>(0);

export function createGrid(
  x: Floats,
  y: Floats,
  z: Floats,
  iodine: Floats,
  arrivalS: Floats,
  taken: Floats,
  cellStarts: Ints,
  side: i32,
  cellMm: f32,
  sums: Floats,
): void {
  grid = create<Grid>();
  grid.x = x;
  grid.y = y;
  grid.z = z;
  grid.iodine = iodine;
  grid.arrivalS = arrivalS;
  grid.taken = taken;
  grid.cellStarts = cellStarts;
  grid.side = side;
  grid.cellMm = cellMm;
  grid.runs = take<i32>(2 * side * side);
  grid.sums = sums;
}

function cellAt(mm: f32): i32 {
  return min(max(i32(floor(mm / grid.cellMm)), 0), grid.side - 1);
}

/** Gives twice their number. */
function findRuns(x: f32, y: f32, z: f32, reachMm: f32): i32 {
  const left = cellAt(x - reachMm),
    right = cellAt(x + reachMm);
  const front = cellAt(y - reachMm),
    back = cellAt(y + reachMm);
  let count = 0;
  for (let k = cellAt(z - reachMm), top = cellAt(z + reachMm); k <= top; k++) {
    for (let j = front; j <= back; j++) {
      const starts = grid.cellStarts.from((k * grid.side + j) * grid.side);
      grid.runs[count] = starts[left];
      grid.runs[count + 1] = starts[right + 1];
      count += 2 * i32(starts[left] < starts[right + 1]);
    }
  }
  return count;
}

/** 1 for iodine that arrives at `arrivalS`, falling to 0 at `withinS` from it, and 0 past the run's end. */
function kinship(at: i32, end: i32, arrivalS: f32, withinS: f32): v128 {
  const late = mul(sub(grid.arrivalS.four(at), all(arrivalS)), all(1 / withinS));
  const square = mul(late, late);
  const isInRun = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(end - at));
  return v128.and(f32x4.pmax(all(0), sub(all(1), mul(square, square))), isInRun);
}

function isWithin(at: i32, x: f32, y: f32, z: f32, reachMm: f32): v128 {
  const dx = sub(grid.x.four(at), all(x)),
    dy = sub(grid.y.four(at), all(y)),
    dz = sub(grid.z.four(at), all(z));
  return f32x4.le(dot3(dx, dy, dz, dx, dy, dz), all(reachMm * reachMm));
}

/** All the kindred iodine within reach. */
export function sumHeld(x: f32, y: f32, z: f32, reachMm: f32, arrivalS: f32, withinS: f32): f32 {
  let held = all(0);
  for (let run = findRuns(x, y, z, reachMm) - 2; run >= 0; run -= 2) {
    for (let at = grid.runs[run], end = grid.runs[run + 1]; at < end; at += 4) {
      const isKin = f32x4.gt(kinship(at, end, arrivalS, withinS), all(0));
      held = add(
        held,
        v128.and(grid.iodine.four(at), v128.and(isKin, isWithin(at, x, y, z, reachMm))),
      );
    }
  }
  return total(held);
}

export function takeNear(x: f32, y: f32, z: f32, reachMm: f32, arrivalS: f32, withinS: f32): void {
  for (let run = findRuns(x, y, z, reachMm) - 2; run >= 0; run -= 2) {
    for (let at = grid.runs[run], end = grid.runs[run + 1]; at < end; at += 4) {
      const isKin = f32x4.gt(kinship(at, end, arrivalS, withinS), all(0));
      const isTaken = v128.and(isKin, isWithin(at, x, y, z, reachMm));
      grid.taken.setFour(at, v128.bitselect(all(1), grid.taken.four(at), isTaken));
    }
  }
}

/** The untaken iodine's second moments: xx, yy, zz, xy, xz, yz. */
export function sumMoments(
  x: f32,
  y: f32,
  z: f32,
  reachMm: f32,
  arrivalS: f32,
  withinS: f32,
): void {
  let xx = all(0),
    yy = xx,
    zz = xx,
    xy = xx,
    xz = xx,
    yz = xx;
  for (let run = findRuns(x, y, z, reachMm) - 2; run >= 0; run -= 2) {
    for (let at = grid.runs[run], end = grid.runs[run + 1]; at < end; at += 4) {
      const dx = sub(grid.x.four(at), all(x)),
        dy = sub(grid.y.four(at), all(y)),
        dz = sub(grid.z.four(at), all(z));
      const isNear = f32x4.le(dot3(dx, dy, dz, dx, dy, dz), all(reachMm * reachMm));
      const free = mul(grid.iodine.four(at), sub(all(1), grid.taken.four(at)));
      const weight = v128.and(mul(free, kinship(at, end, arrivalS, withinS)), isNear);
      xx = plus(xx, mul(weight, dx), dx);
      xy = plus(xy, mul(weight, dx), dy);
      xz = plus(xz, mul(weight, dx), dz);
      yy = plus(yy, mul(weight, dy), dy);
      yz = plus(yz, mul(weight, dy), dz);
      zz = plus(zz, mul(weight, dz), dz);
    }
  }
  grid.sums.setFour(0, f32x4(total(xx), total(yy), total(zz), total(xy)));
  grid.sums.setFour(4, f32x4(total(xz), total(yz), 0, 0));
}

/**
 * In a slice across an axis: its iodine; then, weighted toward the axis, the weights, what is taken,
 * the offset and the lateness.
 */
export function sumSection(
  x: f32,
  y: f32,
  z: f32,
  reachMm: f32,
  arrivalS: f32,
  withinS: f32,
  axisX: f32,
  axisY: f32,
  axisZ: f32,
  halfMm: f32,
): void {
  let held = all(0),
    weights = held,
    taken = held,
    offX = held,
    offY = held,
    offZ = held,
    lateS = held;
  const perSquare = all(-1 / (reachMm * reachMm));
  const perHalf = all(-1 / halfMm);
  for (
    let run = findRuns(x, y, z, sqrt(reachMm * reachMm + halfMm * halfMm)) - 2;
    run >= 0;
    run -= 2
  ) {
    for (let at = grid.runs[run], end = grid.runs[run + 1]; at < end; at += 4) {
      const dx = sub(grid.x.four(at), all(x)),
        dy = sub(grid.y.four(at), all(y)),
        dz = sub(grid.z.four(at), all(z));
      const along = dot3(dx, dy, dz, all(axisX), all(axisY), all(axisZ));
      const inward = plus(all(1), sub(dot3(dx, dy, dz, dx, dy, dz), mul(along, along)), perSquare);
      const inSlice = f32x4.pmax(all(0), plus(all(1), f32x4.abs(along), perHalf));
      const kindred = mul(grid.iodine.four(at), kinship(at, end, arrivalS, withinS));
      const amount = v128.and(mul(kindred, inSlice), f32x4.gt(inward, all(0)));
      const weight = mul(amount, inward);
      held = add(held, amount);
      weights = add(weights, weight);
      taken = plus(taken, weight, grid.taken.four(at));
      offX = plus(offX, weight, dx);
      offY = plus(offY, weight, dy);
      offZ = plus(offZ, weight, dz);
      lateS = plus(lateS, weight, sub(grid.arrivalS.four(at), all(arrivalS)));
    }
  }
  grid.sums.setFour(0, f32x4(total(held), total(weights), total(taken), total(offX)));
  grid.sums.setFour(4, f32x4(total(offY), total(offZ), total(lateS), 0));
}
