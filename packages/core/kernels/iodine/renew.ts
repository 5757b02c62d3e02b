import { atLeastZero } from '../lanes';
import { partEnd, partStart, takesPart, takesWhole } from '../parts';
import { Field } from './field';

/** In units of the noise: a fainter voxel is dropped, and one this strong gains its neighbours. */
const FADED_SDS: f32 = 0.1;
const GROWING_SDS: f32 = 1;

/** Drops the voxels that have faded, and lets the others grow back into the crossings beside them. */
export function renewVoxels(field: Field): void {
  const a = field.a,
    b = field.b;
  const sources = field.quads[0];
  const faded = FADED_SDS * field.noise;
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at++) {
      sources[at] = f32x4(field.iodine[at], field.arrival[at], field.lag[at], 0);
      if (field.iodine[at] >= faded) continue;
      field.slots[a.parts[a.cellOf[a.pixel[at]]] + b.pixel[at]] = 0;
    }
  // A crossing goes to the first voxel that reaches it, and the voxels are numbered in order.
  while (takesWhole()) {
    growVoxels(field);
    collectVoxels(field);
  }
  findNeighbours(field);
}

function growVoxels(field: Field): void {
  const a = field.a,
    b = field.b;
  for (let at = 1; at < field.end; at++) {
    if (field.iodine[at] < GROWING_SDS * field.noise) continue;
    const cellA = a.cellOf[a.pixel[at]];
    const cellB = b.cellOf[b.pixel[at]];
    for (let step = -1; step <= 1; step += 2) {
      grow(field, a.parts[cellA + step * a.stride] + b.parts[cellB + step * b.stride], at);
      grow(field, a.parts[cellA + step] + b.parts[cellB], at);
      grow(field, a.parts[cellA] + b.parts[cellB + step], at);
    }
  }
}

function grow(field: Field, crossing: i32, source: i32): void {
  if (crossing > 0 && !field.slots[crossing]) field.slots[crossing] = -source;
}

/**
 * Makes a voxel of each crossing in the head whose slot names a source in the first quads. A
 * negative one is copied faintly.
 */
export function collectVoxels(field: Field): void {
  const a = field.a,
    b = field.b;
  const sources = field.quads[0];
  let at = 1;
  for (let row = 0; row < field.rows; row++) {
    field.rowStarts[row] = at;
    const endB = b.rowStarts[row + 1];
    for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
      const slots = field.slots.from(a.parts[a.cellOf[pixelA]]);
      const places = a.columnOf[pixelA] * b.columns;
      const isBlind = a.blind[pixelA];
      for (let first = b.rowStarts[row]; first < endB; first += 4) {
        let chosen = ~i32x4.bitmask(i32x4.eq(slots.four(first), i32x4.splat(0)));
        for (chosen &= (1 << min(4, endB - first)) - 1; chosen; chosen &= chosen - 1) {
          const pixelB = first + ctz(chosen);
          const slot = slots[pixelB];
          const place = places + b.columnOf[pixelB];
          slots[pixelB] = 0;
          if (a.magnifications[place] == 0 || isBlind & b.blind[pixelB]) continue;
          const source = sources[abs(slot)];
          a.pixel[at] = pixelA;
          b.pixel[at] = pixelB;
          a.magnification[at] = a.magnifications[place];
          b.magnification[at] = b.magnifications[place];
          field.iodine[at] = slot > 0 ? f32x4.extract_lane(source, 0) : FADED_SDS * field.noise;
          field.arrival[at] = f32x4.extract_lane(source, 1);
          field.lag[at] = f32x4.extract_lane(source, 2);
          slots[pixelB] = at++;
        }
      }
    }
  }
  field.rowStarts[field.rows] = field.end = at;
}

function findNeighbours(field: Field): void {
  const a = field.a,
    b = field.b;
  const slots = field.slots,
    byRow = field.byRow,
    byA = field.byA,
    byB = field.byB;
  const strideA = a.stride,
    strideB = b.stride;
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at++) {
      const inA = a.parts.from(a.cellOf[a.pixel[at]]);
      const inB = b.parts.from(b.cellOf[b.pixel[at]]);
      byRow[2 * at] = slots[atLeastZero(inA[-strideA] + inB[-strideB])];
      byRow[2 * at + 1] = slots[atLeastZero(inA[strideA] + inB[strideB])];
      byA[2 * at] = slots[atLeastZero(inA[-1] + inB[0])];
      byA[2 * at + 1] = slots[atLeastZero(inA[1] + inB[0])];
      byB[2 * at] = slots[atLeastZero(inA[0] + inB[-1])];
      byB[2 * at + 1] = slots[atLeastZero(inA[0] + inB[1])];
    }
}
