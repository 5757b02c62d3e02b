import type { Pixel, Vec3 } from './vector';

/** The cells wrap round, which costs only time. There are two to the power of this many. */
const CELL_BITS = 18;

/** Finds the points near a place, by a grid of cells. */
export class PointIndex {
  /** The points in the order of their cells, each cell's first, and their coordinates in that order. */
  private readonly points: Int32Array;
  private readonly starts = new Int32Array(2 ** CELL_BITS + 1);
  private readonly sorted: Float64Array;
  private readonly bits: number;

  /** `coordinates` holds three numbers a point. With two `axes`, the third is 0 throughout. */
  constructor(
    coordinates: ArrayLike<number>,
    private readonly cellSize: number,
    private readonly axes: 2 | 3 = 3,
  ) {
    const { starts } = this;
    this.bits = CELL_BITS / axes;
    const step = (at: number): number => Math.floor(coordinates[at] / cellSize);
    const cells = new Int32Array(coordinates.length / 3).map((_, at) =>
      this.cellAt(step(3 * at), step(3 * at + 1), step(3 * at + 2)),
    );
    for (const cell of cells) starts[cell]++;
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    this.points = new Int32Array(cells.length);
    this.sorted = new Float64Array(coordinates.length);
    for (let point = 0; point < cells.length; point++) {
      const at = --starts[cells[point]];
      this.points[at] = point;
      for (let axis = 0; axis < 3; axis++)
        this.sorted[3 * at + axis] = coordinates[3 * point + axis];
    }
  }

  static of(items: readonly { position: Vec3 }[], cellMm: number): PointIndex {
    const coordinates = new Float64Array(3 * items.length);
    items.forEach(({ position }, at) => {
      for (let axis = 0; axis < 3; axis++) coordinates[3 * at + axis] = position[axis];
    });
    return new PointIndex(coordinates, cellMm);
  }

  /** Of places in an image, whose third coordinate is 0. */
  static ofPixels(pixels: readonly Pixel[], cellPx: number): PointIndex {
    const coordinates = new Float64Array(3 * pixels.length);
    pixels.forEach(({ x, y }, at) => {
      coordinates[3 * at] = x;
      coordinates[3 * at + 1] = y;
    });
    return new PointIndex(coordinates, cellPx, 2);
  }

  /** Visits each point within reach, with its offset. The reach must be under 31 cells. */
  visit(
    centre: Vec3,
    reach: number,
    visitor: (point: number, dx: number, dy: number, dz: number) => unknown,
  ): void {
    const { sorted, cellSize, starts, points } = this;
    const x = centre[0],
      y = centre[1],
      z = centre[2];
    const deep = this.axes === 3 ? reach : 0;
    for (let k = Math.floor((z - deep) / cellSize); k * cellSize <= z + deep; k++) {
      for (let j = Math.floor((y - reach) / cellSize); j * cellSize <= y + reach; j++) {
        for (let i = Math.floor((x - reach) / cellSize); i * cellSize <= x + reach; i++) {
          const cell = this.cellAt(i, j, k);
          for (let at = starts[cell], end = starts[cell + 1]; at < end; at++) {
            const dx = sorted[3 * at] - x;
            const dy = sorted[3 * at + 1] - y;
            const dz = sorted[3 * at + 2] - z;
            if (dx * dx + dy * dy + dz * dz <= reach * reach) visitor(points[at], dx, dy, dz);
          }
        }
      }
    }
  }

  near(centre: Vec3, reach: number): number[] {
    const points: number[] = [];
    this.visit(centre, reach, (point) => points.push(point));
    return points;
  }

  private cellAt(i: number, j: number, k: number): number {
    const { bits } = this;
    const mask = (1 << bits) - 1;
    return ((((k & mask) << bits) | (j & mask)) << bits) | (i & mask);
  }
}
