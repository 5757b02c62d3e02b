import { create, Floats, Ints, Quads, Span, take } from '../memory';
import { seat, SEATS } from '../parts';

/** No step from a voxel is longer, in rows or columns, so none leaves the tables. */
const MARGIN = 3;
const NOWHERE = -(1 << 29);

/** One view: its pixels that show vessels, row by row, and how the voxels lie on them. */
@unmanaged
export class Side {
  pixelCount: i32;
  columns: i32;
  rowStarts: Ints;
  columnOf: Ints;
  blind: Span<u8>;
  /** By a column of each view. 0 where their rays cross outside the head. */
  magnifications: Floats;
  /** A pixel's place in `parts`, whose rows are `stride` apart. The two views' parts add up to a crossing. */
  cellOf: Ints;
  parts: Ints;
  stride: i32;
  /** By voxel. */
  pixel: Ints;
  magnification: Floats;
  /** Room for two numbers a pixel. */
  sums: Floats;
}

/** A thread's room for one row. */
@unmanaged
export class Desk {
  /** By pixel. */
  spectra: Floats;
  firsts: Ints;
  lasts: Ints;
  /** By voxel, from projecting to correcting: its place in the spectra, and two numbers. */
  cells: Ints;
  shares: Floats;
  slopes: Floats;
}

export function deskOf(field: Field): Desk {
  return field.desks[seat];
}

/**
 * The voxels that may hold iodine, ordered by row, then by their pixel in each view. They count from
 * 1: voxel 0 stands for any that is missing, and is always empty. So does crossing 0.
 */
@unmanaged
export class Field {
  a: Side;
  b: Side;
  rows: i32;
  layerCount: i32;
  /** The attenuation that stands one standard deviation above the noise. */
  noise: f32;
  /** From 0, where both views see a voxel fill at the same moment, to 1. */
  looseness: f32;
  /** For each crossing of two rays that both show a vessel, its voxel. */
  slots: Ints;
  /** One more than the last voxel. */
  end: i32;
  rowStarts: Ints;
  iodine: Floats;
  /** In layers; the lag is how much later the second view sees a voxel fill than the first. */
  arrival: Floats;
  lag: Floats;
  /** For each axis, the voxels before and after each one. */
  byRow: Ints;
  byA: Ints;
  byB: Ints;
  /** Of the prior, kept for a stage. */
  next: Ints;
  favour: Floats;
  density: Floats;
  /** Room to work in. */
  quads: Span<Quads>;
  desks: Span<Desk>;
}

export function createSide(
  rows: i32,
  columns: i32,
  rowStarts: Ints,
  columnOf: Ints,
  blind: Span<u8>,
  magnifications: Floats,
): Side {
  const side = create<Side>();
  side.pixelCount = rowStarts[rows];
  side.columns = columns;
  side.rowStarts = rowStarts;
  side.columnOf = columnOf;
  side.blind = blind;
  side.magnifications = magnifications;
  side.stride = columns + 2 * MARGIN;
  side.cellOf = take<i32>(side.pixelCount);
  const cells = (rows + 2 * MARGIN) * side.stride;
  side.parts = take<i32>(cells);
  for (let cell = 0; cell < cells; cell++) side.parts[cell] = NOWHERE;
  for (let row = 0, pixel = 0; row < rows; row++) {
    for (; pixel < rowStarts[row + 1]; pixel++) {
      side.cellOf[pixel] = (row + MARGIN) * side.stride + columnOf[pixel] + MARGIN;
    }
  }
  return side;
}

/** In fresh memory. There is room for every crossing, but memory that is never touched costs nothing. */
export function createField(
  a: Side,
  b: Side,
  rows: i32,
  layerCount: i32,
  noise: f32,
  looseness: f32,
): Field {
  const field = create<Field>();
  field.a = a;
  field.b = b;
  field.rows = rows;
  field.layerCount = layerCount;
  field.noise = noise;
  field.looseness = looseness;
  let room = 1;
  let fullestRow = 0;
  for (let row = 0, pixel = 0; row < rows; row++) {
    fullestRow = max(
      fullestRow,
      (a.rowStarts[row + 1] - pixel) * (b.rowStarts[row + 1] - b.rowStarts[row]),
    );
    for (; pixel < a.rowStarts[row + 1]; pixel++) {
      a.parts[a.cellOf[pixel]] = room - b.rowStarts[row];
      room += b.rowStarts[row + 1] - b.rowStarts[row];
    }
  }
  for (let pixel = 0; pixel < b.pixelCount; pixel++) b.parts[b.cellOf[pixel]] = pixel;
  makeRoom(a, room);
  makeRoom(b, room);
  field.slots = take<i32>(room);
  field.end = 1;
  field.rowStarts = take<i32>(rows + 1);
  field.iodine = take<f32>(room);
  field.arrival = take<f32>(room);
  field.lag = take<f32>(room);
  field.byRow = take<i32>(2 * room);
  field.byA = take<i32>(2 * room);
  field.byB = take<i32>(2 * room);
  field.next = take<i32>(2 * room);
  field.favour = take<f32>(room);
  field.density = take<f32>(room);
  field.quads = take<Quads>(4);
  for (let at = 0; at < 4; at++) field.quads[at] = take<v128>(room);
  field.desks = take<Desk>(SEATS);
  for (let at = 0; at < SEATS; at++)
    field.desks[at] = createDesk(max(a.columns, b.columns), layerCount, fullestRow);
  return field;
}

function makeRoom(side: Side, voxels: i32): void {
  side.pixel = take<i32>(voxels);
  side.magnification = take<f32>(voxels);
  side.sums = take<f32>(2 * side.pixelCount);
}

function createDesk(pixels: i32, layerCount: i32, voxels: i32): Desk {
  const desk = create<Desk>();
  desk.spectra = take<f32>(pixels * layerCount);
  desk.firsts = take<i32>(pixels);
  desk.lasts = take<i32>(pixels);
  desk.cells = take<i32>(voxels);
  desk.shares = take<f32>(voxels);
  desk.slopes = take<f32>(voxels);
  return desk;
}

export function voxelCount(field: Field): i32 {
  return field.end - 1;
}

/** From the first voxel on: its pixel in each view, its iodine or its arrival. */
export function voxelArray(field: Field, which: i32): usize {
  if (which < 2) return changetype<usize>((which ? field.b : field.a).pixel.from(1));
  return changetype<usize>((which == 2 ? field.iodine : field.arrival).from(1));
}
