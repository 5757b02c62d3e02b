import { InputError } from '../basics';
import { inverseOf, movedBy, type Motion, type Vec3 } from '../geometry';

/** More would take over 1 GB. */
const MOST_SLICES_OF_512 = 2000;
/** A scout has a few slices, in which no vessel can be followed. */
export const FEWEST_SLICES = 16;

export interface ScanGrid {
  size: readonly [columns: number, rows: number, slices: number];
  /** From a voxel's column, row and slice to the scan's LPS. It is sheared where the gantry was tilted. */
  toPatient: Motion;
}

/** A CTA, an MRA or a 3DRA. */
export interface Scan extends ScanGrid {
  /** What messages call it. */
  name: string;
  /** Whether the values are Hounsfield units, in which bone is brighter than a vessel. */
  isCt: boolean;
  /** The column varies fastest, then the row. */
  values: Int16Array;
}

/** Asked before any voxel is read. */
export function assertScanSize(size: ScanGrid['size'], name: string): void {
  const voxels = size.join(' x ');
  if (!(Math.min(...size) >= FEWEST_SLICES)) {
    throw new InputError(
      `${name}: has only ${voxels} voxels, as a scout or a projection has; choose the series of thin slices`,
    );
  }
  if (size[0] * size[1] * size[2] > 512 * 512 * MOST_SLICES_OF_512) {
    throw new InputError(
      `${name}: has ${voxels} voxels, and the most is 512 x 512 x ${MOST_SLICES_OF_512}; export the head alone, or thicker slices`,
    );
  }
}

export type Sampler = (xMm: number, yMm: number, zMm: number) => number;

/** Trilinear, and NaN outside the scan. */
export function samplerOf({ size: [columns, rows, slices], toPatient, values }: Scan): Sampler {
  const [[a0, a1, a2, a3], [b0, b1, b2, b3], [c0, c1, c2, c3]] = inverseOf(toPatient);
  const perSlice = columns * rows;
  return (x, y, z) => {
    const i = a0 * x + a1 * y + a2 * z + a3;
    const j = b0 * x + b1 * y + b2 * z + b3;
    const k = c0 * x + c1 * y + c2 * z + c3;
    if (!(i >= 0 && j >= 0 && k >= 0 && i < columns - 1 && j < rows - 1 && k < slices - 1))
      return NaN;
    const u = i - (i | 0);
    const v = j - (j | 0);
    let at = (k | 0) * perSlice + (j | 0) * columns + (i | 0);
    const lower =
      (1 - v) * (values[at] + u * (values[at + 1] - values[at])) +
      v * (values[at + columns] + u * (values[at + columns + 1] - values[at + columns]));
    at += perSlice;
    const upper =
      (1 - v) * (values[at] + u * (values[at + 1] - values[at])) +
      v * (values[at + columns] + u * (values[at + columns + 1] - values[at + columns]));
    return lower + (k - (k | 0)) * (upper - lower);
  };
}

/** From one voxel to the next, along each of the grid's axes. */
export function spacingsMm({ toPatient: [x, y, z] }: ScanGrid): number[] {
  return [0, 1, 2].map((axis) => Math.hypot(x[axis], y[axis], z[axis]));
}

/** Tells whether a point of the scan's LPS lies between its outermost voxels. */
export function fieldOf({ size, toPatient }: ScanGrid): (point: Vec3) => boolean {
  const toVoxel = inverseOf(toPatient);
  return (point) => movedBy(toVoxel, point).every((at, axis) => at >= 0 && at <= size[axis] - 1);
}
