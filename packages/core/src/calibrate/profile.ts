import { dot, mmPerPixelAt, type EpipolarFrame, type Vec3, type View } from '../geometry';
import { clamp } from '../image';
import { borrowHeap } from '../kernels';
import type { Cells } from './cells';

/** Evenly spaced epipolar planes, called rows, centred on the one through the isocentre. */
export interface RowGrid {
  count: number;
  stepMm: number;
}

export interface Profile {
  /** In each row. Both views have the same, but for their gain. */
  iodine: Float32Array;
  /** For each row, 1 within the image's field, falling to 0 where the vessels run out of it. */
  seen: Float32Array;
}

/** Vessels that cross the field's edge end the profile there, if no more than this lies beyond. */
const MOST_BEYOND_EDGE = 0.04;
/** A binomial of half rows: it hides the cells' own grid, which would beat against the rows. */
const HALF_ROW_KERNEL = Float64Array.of(1, 8, 28, 56, 70, 56, 28, 8, 1).map((each) => each / 256);
/** In half rows, at each end. */
export const MARGIN = HALF_ROW_KERNEL.length >> 1;

export function iodineProfile(
  cells: Cells,
  view: View,
  frame: EpipolarFrame,
  grid: RowGrid,
): Profile {
  const length = 2 * (grid.count + MARGIN);
  const heap = borrowHeap(2 * (cells.pixels.length + cells.exits.length) + 4 * length);
  const rays = heap.floatsOf([
    ...componentOfRays(view, frame.across),
    ...componentOfRays(view, frame.inward),
  ]);
  const [rows, exitRows] = [cells.pixels, cells.exits].map((pixels) => {
    const found = heap.floats(pixels.length / 2);
    heap.run.findRows(
      heap.floatsOf(pixels),
      found.length,
      rays,
      frame.reachMm / grid.stepMm,
      (grid.count - 1) / 2,
      found,
    );
    return found;
  });
  const halfRows = heap.floats(4 * length);
  heap.run.sumHalfRows(rows, heap.floatsOf(cells.iodine), rows.length, MARGIN, halfRows, length);
  return profileOf(halfRows, exitRows, view, grid);
}

export function profileOf(
  halfRows: Float32Array,
  exitRows: Float32Array,
  view: View,
  grid: RowGrid,
): Profile {
  const iodine = new Float32Array(grid.count);
  const pixelAreaMm2 = mmPerPixelAt(view, [0, 0, 0]) ** 2;
  for (let row = 0; row < grid.count; row++) {
    let sum = 0;
    for (let tap = 0; tap < HALF_ROW_KERNEL.length; tap++) {
      sum += HALF_ROW_KERNEL[tap] * halfRows[2 * row + tap];
    }
    iodine[row] = sum * pixelAreaMm2;
  }
  return { iodine, seen: seenRows(iodine, exitRows) };
}

/** The rows that lie within both images' fields. */
export function sharedRows(profiles: readonly Profile[]): number[] {
  return [...profiles[0].seen.keys()].filter((row) =>
    profiles.every(({ seen }) => seen[row] === 1),
  );
}

/** A trunk cut off by the image's edge is a strong step, which any other cut trunk would match. */
function seenRows(iodine: Float32Array, exitRows: Float32Array): Float32Array {
  const sofar = iodine.slice();
  for (let row = 1; row < sofar.length; row++) sofar[row] += sofar[row - 1];
  const top = sofar.length - 1;
  let first = -Infinity;
  let last = Infinity;
  for (let exit = 0; exit < exitRows.length; exit++) {
    const row = exitRows[exit];
    const share = sofar[clamp(Math.round(row), 0, top)] / sofar[top];
    if (share < MOST_BEYOND_EDGE) first = Math.max(first, row);
    if (share > 1 - MOST_BEYOND_EDGE) last = Math.min(last, row);
  }
  const seen = new Float32Array(iodine.length);
  for (let row = 0; row <= top; row++) seen[row] = clamp(Math.min(row - first, last - row), 0, 1);
  return seen;
}

/** The component along `axis` of the ray through (x, y) is [0] x + [1] y + [2]. */
export function componentOfRays(view: View, axis: Vec3): Vec3 {
  const perColumn = dot(view.right, axis) * view.pixelSpacingMm[1];
  const perRow = dot(view.down, axis) * view.pixelSpacingMm[0];
  const atCentre = dot(view.beam, axis) * view.sourceToDetectorMm;
  const toCorner = (perColumn * (view.columns - 1) + perRow * (view.rows - 1)) / 2;
  return [perColumn, perRow, atCentre - toCorner];
}
