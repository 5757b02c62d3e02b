import type { Vec3 } from '../../geometry';
import { Heap } from '../../kernels';
import type { IodineField } from './iodine/field';

/** A place and a time: the iodine within `reachMm` of it, as far as it arrives within `withinS`. */
export interface Window {
  position: Vec3;
  reachMm: number;
  arrivalS: number;
  withinS: number;
}

/** All the iodine in a slice; and, weighted toward its axis, where and when it lies from the window's middle. */
export interface Slice {
  held: number;
  takenShare: number;
  offset: Vec3;
  lateS: number;
}

const CELL_VOXELS = 4;
/** Bounds the memory where a few voxels lie far out. */
const MOST_CELLS_ACROSS = 128;

/** The voxels above some iodine, sorted by place, and which of them a ridge has taken. */
export class VoxelGrid {
  readonly iodine: Float32Array;
  readonly arrivalS: Float32Array;
  readonly taken: Float32Array;
  /** By axis, from the corner. */
  private readonly places: Float32Array[];
  private readonly corner: Vec3;
  private readonly sums: Float32Array;
  private readonly kernels: Heap['quick'];

  constructor(field: IodineField, leastIodine: number) {
    const { positionsMm } = field;
    const kept: number[] = [];
    const [low, high] = [Infinity, -Infinity].map((mm) => [mm, mm, mm]);
    for (let voxel = 0; voxel < field.count; voxel++) {
      if (!(field.iodine[voxel] > leastIodine)) continue;
      kept.push(voxel);
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], positionsMm[3 * voxel + axis]);
        high[axis] = Math.max(high[axis], positionsMm[3 * voxel + axis]);
      }
    }
    this.corner = kept.length ? [low[0], low[1], low[2]] : [0, 0, 0];
    const spanMm = Math.max(0, ...high.map((mm, axis) => mm - low[axis]));
    const cellMm = Math.max(CELL_VOXELS * field.voxelMm, spanMm / MOST_CELLS_ACROSS);
    const side = Math.floor(spanMm / cellMm) + 1;
    const heap = new Heap(4 * (6 * kept.length + side ** 3));
    const [x, y, z, iodine, arrivalS, taken] = [0, 1, 2, 3, 4, 5].map(() =>
      heap.floats(kept.length),
    );
    [this.places, this.iodine, this.arrivalS, this.taken] = [[x, y, z], iodine, arrivalS, taken];

    const step = (voxel: number, axis: number): number =>
      Math.floor((positionsMm[3 * voxel + axis] - low[axis]) / cellMm);
    const cells = kept.map(
      (voxel) => (step(voxel, 2) * side + step(voxel, 1)) * side + step(voxel, 0),
    );
    // Each cell's end, which then counts down to its start.
    const starts = heap.take(Int32Array, side ** 3 + 1);
    for (const cell of cells) starts[cell]++;
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    kept.forEach((voxel, index) => {
      const at = --starts[cells[index]];
      for (let axis = 0; axis < 3; axis++)
        this.places[axis][at] = positionsMm[3 * voxel + axis] - low[axis];
      iodine[at] = field.iodine[voxel];
      arrivalS[at] = field.arrivalS[voxel];
    });
    this.sums = heap.floats(8);
    heap.run.createGrid(x, y, z, iodine, arrivalS, taken, starts, side, cellMm, this.sums);
    this.kernels = heap.quick;
  }

  positionOf(voxel: number): Vec3 {
    const { places, corner } = this;
    return [
      corner[0] + places[0][voxel],
      corner[1] + places[1][voxel],
      corner[2] + places[2][voxel],
    ];
  }

  heldIn(window: Window): number {
    return this.kernels.sumHeld(...this.numbersOf(window));
  }

  take(window: Window): void {
    this.kernels.takeNear(...this.numbersOf(window));
  }

  /** Of the untaken iodine: xx, yy, zz, xy, xz and yz, until the next call. */
  momentsIn(window: Window): Float32Array {
    this.kernels.sumMoments(...this.numbersOf(window));
    return this.sums;
  }

  /** The reach is across `axis`, and the slice fades out `halfMm` along it. Null where it is empty. */
  sliceIn(window: Window, axis: Vec3, halfMm: number): Slice | null {
    const { sums } = this;
    const near = this.numbersOf(window);
    this.kernels.sumSection(
      near[0],
      near[1],
      near[2],
      near[3],
      near[4],
      near[5],
      axis[0],
      axis[1],
      axis[2],
      halfMm,
    );
    const weights = sums[1];
    if (!weights) return null;
    return {
      held: sums[0],
      takenShare: sums[2] / weights,
      offset: [sums[3] / weights, sums[4] / weights, sums[5] / weights],
      lateS: sums[6] / weights,
    };
  }

  private numbersOf({
    position,
    reachMm,
    arrivalS,
    withinS,
  }: Window): Parameters<Heap['quick']['sumHeld']> {
    const { corner } = this;
    return [
      position[0] - corner[0],
      position[1] - corner[1],
      position[2] - corner[2],
      reachMm,
      arrivalS,
      withinS,
    ];
  }
}
