import type { Crossings } from './crossings';
import { blurTriples, type Neighbours } from './neighbours';
import type { Problem } from '../problem';
import type { Voxels } from './voxels';

/** Just beyond the round blur's reach, so that a stride brings news.*/
const STRIDE_VOXELS = 2.5;
/** A voxel climbs toward the middle only along axes that lie this far across its vessel. */
const MOST_ALONG = 0.75;

/**
 * Each voxel has two ends, numbered `2 * voxel` and one more. For each end, `next` is the end by
 * which the vessel leaves the voxel one stride further on, or `2 * count` where it stops.
 */
export interface Strands {
  next: Int32Array;
  /** The same, but drawn toward the vessel's middle, so that it can be followed far. */
  onward: Int32Array;
}

export function findStrands(
  { projections: [a, b] }: Problem,
  crossings: Crossings,
  voxels: Voxels,
  neighbours: Neighbours,
  density: Float32Array,
): Strands {
  const { count, rowStarts, pixels } = voxels;
  const axes = vesselAxes(neighbours, density);
  const next = new Int32Array(2 * count + 1).fill(2 * count);
  const onward = next.slice();
  const uphill = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    let best = at;
    for (let axis = 0; axis < 3; axis++) {
      if (Math.abs(axes[3 * at + axis]) > MOST_ALONG) continue;
      const pairs = neighbours[axis];
      if (density[pairs[2 * at]] > density[best]) best = pairs[2 * at];
      if (density[pairs[2 * at + 1]] > density[best]) best = pairs[2 * at + 1];
    }
    uphill[at] = best;
  }
  const endOf = (from: number, to: number, end: number): number => {
    const cosine =
      axes[3 * from] * axes[3 * to] +
      axes[3 * from + 1] * axes[3 * to + 1] +
      axes[3 * from + 2] * axes[3 * to + 2];
    return 2 * to + (cosine > 0 ? end : 1 - end);
  };
  for (let row = 0, at = 0; at < count; row++) {
    for (; at < rowStarts[row + 1]; at++) {
      const columnA = a.columnOf[pixels[0][at]];
      const columnB = b.columnOf[pixels[1][at]];
      const down = Math.round(STRIDE_VOXELS * axes[3 * at]);
      const inA = Math.round(STRIDE_VOXELS * axes[3 * at + 1]);
      const inB = Math.round(STRIDE_VOXELS * axes[3 * at + 2]);
      for (let end = 0, sign = 1; end < 2; end++, sign = -1) {
        const to = crossings.voxelAt(row + sign * down, columnA + sign * inA, columnB + sign * inB);
        if (to < 0) continue;
        next[2 * at + end] = endOf(at, to, end);
        onward[2 * at + end] = endOf(at, uphill[to], end);
      }
    }
  }
  return { next, onward };
}

/** The unit direction in which the density changes least around each voxel. */
function vesselAxes(neighbours: Neighbours, density: Float32Array): Float32Array {
  const count = density.length - 1;
  const [byRow, byA, byB] = neighbours;
  let squares: Float32Array = new Float32Array(3 * count + 3);
  let products: Float32Array = new Float32Array(3 * count + 3);
  const roots = new Float32Array(count + 1);
  for (let at = 0; at < count; at++) roots[at] = Math.sqrt(density[at]);
  for (let at = 0; at < count; at++) {
    const x = roots[byRow[2 * at + 1]] - roots[byRow[2 * at]];
    const y = roots[byA[2 * at + 1]] - roots[byA[2 * at]];
    const z = roots[byB[2 * at + 1]] - roots[byB[2 * at]];
    squares[3 * at] = x * x;
    squares[3 * at + 1] = y * y;
    squares[3 * at + 2] = z * z;
    products[3 * at] = y * z;
    products[3 * at + 1] = x * z;
    products[3 * at + 2] = x * y;
  }
  squares = blurTriples(neighbours, squares, 1 / 3);
  products = blurTriples(neighbours, products, 1 / 3);
  const axes = new Float32Array(3 * count);
  for (let at = 0; at < 3 * count; at += 3) weakestAxis(squares, products, at, axes);
  return axes;
}

/** Inverse iteration: the adjugate's strongest eigenvector is the tensor's weakest. */
function weakestAxis(
  squares: Float32Array,
  products: Float32Array,
  at: number,
  axes: Float32Array,
): void {
  const unit = 1 / (squares[at] + squares[at + 1] + squares[at + 2] + 1e-30);
  const xx = squares[at] * unit + 1e-4,
    yy = squares[at + 1] * unit + 1e-4,
    zz = squares[at + 2] * unit + 1e-4;
  const yz = products[at] * unit,
    xz = products[at + 1] * unit,
    xy = products[at + 2] * unit;
  const aa = yy * zz - yz * yz,
    bb = xx * zz - xz * xz,
    cc = xx * yy - xy * xy;
  const ab = xz * yz - xy * zz,
    ac = xy * yz - xz * yy,
    bc = xy * xz - xx * yz;
  let x = aa >= bb && aa >= cc ? 1 : 0;
  let y = x === 0 && bb >= cc ? 1 : 0;
  let z = 1 - x - y;
  for (let turn = 0; turn < 3; turn++) {
    const nextX = aa * x + ab * y + ac * z;
    const nextY = ab * x + bb * y + bc * z;
    z = ac * x + bc * y + cc * z;
    x = nextX;
    y = nextY;
  }
  const toUnit = 1 / Math.sqrt(x * x + y * y + z * z);
  axes[at] = x * toUnit;
  axes[at + 1] = y * toUnit;
  axes[at + 2] = z * toUnit;
}
