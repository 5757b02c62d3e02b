import { magnifications } from '../magnification';
import type { Problem } from '../problem';
import { countCrossings, type Projection } from '../projection';
import { createVoxels, type Voxels } from './voxels';

/** Every crossing of two rays that both show a vessel, and which of them are voxels at present. */
export class Crossings {
  /** For each crossing, 1 more than its voxel's index; 0 if it has none. */
  private readonly slots: Int32Array;
  /** A crossing's index is this for its pixel in the first view, plus its pixel in the second. */
  private readonly offsets: Int32Array;
  private readonly magnifications: readonly [Float32Array, Float32Array];
  private readonly a: Projection;
  private readonly b: Projection;
  private readonly rows: number;
  private chosen = 0;

  constructor({ projections, pencil }: Problem) {
    const [a, b] = ([this.a, this.b] = projections);
    this.rows = pencil.rows.count;
    this.magnifications = magnifications(pencil);
    this.slots = new Int32Array(countCrossings(projections));
    this.offsets = new Int32Array(a.count);
    for (let row = 0, pixel = 0, start = 0; row < this.rows; row++) {
      for (; pixel < a.rowStarts[row + 1]; pixel++) {
        this.offsets[pixel] = start - b.rowStarts[row];
        start += b.rowStarts[row + 1] - b.rowStarts[row];
      }
    }
  }

  /** The voxel at a row and a column of each view, or -1. */
  voxelAt(row: number, columnA: number, columnB: number): number {
    const crossing = this.crossingAt(row, columnA, columnB);
    return crossing < 0 ? -1 : this.slots[crossing] - 1;
  }

  /** Forgets the voxels, so that the next ones can be chosen. */
  clear(): void {
    this.slots.fill(0);
    this.chosen = 0;
  }

  /** Makes a place a voxel, if it is a crossing in the head. `source` is the voxel that it copies. */
  choose(row: number, columnA: number, columnB: number, source: number): void {
    const crossing = this.crossingAt(row, columnA, columnB);
    if (crossing < 0 || this.slots[crossing] !== 0) return;
    if (this.magnifications[0][columnA * this.b.columns + columnB] === 0) return;
    const { a, b } = this;
    if (
      a.blind[a.pixelAt[row * a.columns + columnA]] &&
      b.blind[b.pixelAt[row * b.columns + columnB]]
    )
      return;
    this.slots[crossing] = source + 1;
    this.chosen++;
  }

  /** The chosen voxels, each with the iodine and the arrival of its source. */
  collect(iodine: ArrayLike<number>, arrival: ArrayLike<number>, lag: ArrayLike<number>): Voxels {
    const { a, b, slots } = this;
    const voxels = createVoxels(this.chosen, this.rows);
    const [inA, inB] = voxels.pixels;
    const [scalesA, scalesB] = voxels.magnifications;
    for (let row = 0, crossing = 0, at = 0; row < this.rows; row++) {
      const endB = b.rowStarts[row + 1];
      for (let pixelA = a.rowStarts[row]; pixelA < a.rowStarts[row + 1]; pixelA++) {
        for (let pixelB = b.rowStarts[row]; pixelB < endB; pixelB++, crossing++) {
          if (slots[crossing] === 0) continue;
          const place = a.columnOf[pixelA] * b.columns + b.columnOf[pixelB];
          inA[at] = pixelA;
          inB[at] = pixelB;
          scalesA[at] = this.magnifications[0][place];
          scalesB[at] = this.magnifications[1][place];
          voxels.iodine[at] = iodine[slots[crossing] - 1];
          voxels.arrival[at] = arrival[slots[crossing] - 1];
          voxels.lag[at] = lag[slots[crossing] - 1];
          slots[crossing] = ++at;
        }
      }
      voxels.rowStarts[row + 1] = at;
    }
    return voxels;
  }

  private crossingAt(row: number, columnA: number, columnB: number): number {
    const { a, b } = this;
    if (row < 0 || row >= this.rows) return -1;
    if (columnA < 0 || columnA >= a.columns || columnB < 0 || columnB >= b.columns) return -1;
    const pixelA = a.pixelAt[row * a.columns + columnA];
    const pixelB = b.pixelAt[row * b.columns + columnB];
    return pixelA < 0 || pixelB < 0 ? -1 : this.offsets[pixelA] + pixelB;
  }
}
