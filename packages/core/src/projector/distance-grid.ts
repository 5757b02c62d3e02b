import { addScaled, type Vec3 } from '../geometry';
import { boundsOf, type Solid } from './solids';

/** Samples are kept in cubes of eight a side, and only near the vessels. */
const BLOCK_BITS = 3;
const BLOCK_MASK = 2 ** BLOCK_BITS - 1;
const BLOCK_SAMPLES = 8 ** BLOCK_BITS;
/** Half a cell's diagonal: a tube this wide holds an unbroken chain of samples. */
const LEAST_RADIUS_STEPS = 0.87;
/** Room for the widened tubes, their outer samples and the cells round those. */
const MARGIN_STEPS = 6;

/** The signed distance to the nearest solid, sampled at every step near the solids. */
export class DistanceGrid {
  readonly originMm: Vec3;
  /** By slot. Beyond the samples that matter to the wall, it is one step. */
  readonly outsideMm: Float32Array;
  /** By slot: the index of the nearest solid, or -1. */
  readonly nearest: Int32Array;
  /** Three numbers for each sample that is inside. */
  readonly inside: number[] = [];
  private readonly blocksAcross: number;
  private readonly blocksDeep: number;
  private readonly blocks: Int32Array;

  constructor(
    solids: readonly Solid[],
    readonly stepMm: number,
  ) {
    const { low, high } = boundsOf(solids);
    this.originMm = addScaled(low, [1, 1, 1], -MARGIN_STEPS * stepMm);
    const [across, deep, tall] = high.map(
      (mm, axis) => (((mm - low[axis]) / stepMm + 2 * MARGIN_STEPS) >> BLOCK_BITS) + 1,
    );
    [this.blocksAcross, this.blocksDeep] = [across, deep];
    this.blocks = new Int32Array(across * deep * tall);
    const boxes = solids.map((solid) => this.boxOf(solid));
    const slots = this.reserve(boxes) * BLOCK_SAMPLES;
    this.outsideMm = new Float32Array(slots).fill(stepMm);
    this.nearest = new Int32Array(slots).fill(-1);
    solids.forEach((solid, index) => this.stamp(solid, index, boxes[index]));
  }

  /** Samples far from any solid share the first block, where nothing is inside. */
  slotAt(x: number, y: number, z: number): number {
    const block = this.blocks[this.blockAt(x >> BLOCK_BITS, y >> BLOCK_BITS, z >> BLOCK_BITS)];
    const row = ((z & BLOCK_MASK) << BLOCK_BITS) | (y & BLOCK_MASK);
    return block * BLOCK_SAMPLES + ((row << BLOCK_BITS) | (x & BLOCK_MASK));
  }

  private blockAt(i: number, j: number, k: number): number {
    return (k * this.blocksDeep + j) * this.blocksAcross + i;
  }

  /** The first and last sample along each axis. */
  private boxOf({ low, high }: Solid): number[] {
    const steps = (mm: number, axis: number): number => (mm - this.originMm[axis]) / this.stepMm;
    return [0, 1, 2].flatMap((axis) => [
      Math.floor(steps(low[axis], axis) - LEAST_RADIUS_STEPS),
      Math.ceil(steps(high[axis], axis) + LEAST_RADIUS_STEPS),
    ]);
  }

  /** Numbers the blocks that the boxes, or the cells round them, touch. Gives how many there are. */
  private reserve(boxes: readonly number[][]): number {
    let count = 1;
    for (const box of boxes) {
      const [i0, i1, j0, j1, k0, k1] = box.map(
        (at, end) => (at + (end % 2 ? 1 : -1)) >> BLOCK_BITS,
      );
      for (let k = k0; k <= k1; k++) {
        for (let j = j0; j <= j1; j++) {
          for (let i = i0; i <= i1; i++) this.blocks[this.blockAt(i, j, k)] ||= count++;
        }
      }
    }
    return count;
  }

  private stamp(solid: Solid, index: number, [x0, x1, y0, y1, z0, z1]: number[]): void {
    const { stepMm, outsideMm, nearest, inside } = this;
    const [left, front, bottom] = this.originMm;
    const leastRadiusMm = LEAST_RADIUS_STEPS * stepMm;
    for (let z = z0; z <= z1; z++) {
      for (let y = y0; y <= y1; y++) {
        const yMm = front + y * stepMm;
        const zMm = bottom + z * stepMm;
        for (let x = x0; x <= x1; x++) {
          const mm = solid.outsideMm(left + x * stepMm, yMm, zMm, leastRadiusMm);
          if (mm >= stepMm) continue;
          const slot = this.slotAt(x, y, z);
          if (mm >= outsideMm[slot]) continue;
          if (mm < 0 && outsideMm[slot] >= 0) inside.push(x, y, z);
          outsideMm[slot] = mm;
          nearest[slot] = index;
        }
      }
    }
  }
}
