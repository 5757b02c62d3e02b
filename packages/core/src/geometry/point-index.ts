import type { Pixel, Vec3 } from './vector';

/** Beyond so many cells along an axis they wrap round, which costs only time. */
const MOST_CELLS = { 2: 512, 3: 64 };

/** Finds the points near a place, by a grid of cells over the box that holds them. */
export class PointIndex {
  /** The points in the order of their cells, each cell's first, and their coordinates in that order. */
  private readonly points: Int32Array;
  private readonly starts: Int32Array;
  private readonly sorted: Float64Array;
  /** For each axis: the box's first and last cell, and how many cells the grid has. */
  private readonly firsts = new Int32Array(3);
  private readonly lasts = new Int32Array(3);
  private readonly counts = new Int32Array(3);

  /** `coordinates` holds three numbers a point. With two `axes`, the third is 0 throughout. */
  constructor(
    coordinates: ArrayLike<number>,
    private readonly cellSize: number,
    axes: 2 | 3 = 3,
  ) {
    const { firsts, lasts, counts } = this;
    const steps = new Int32Array(coordinates.length);
    for (let at = 0; at < steps.length; at++) {
      const axis = at % 3,
        step = (steps[at] = Math.floor(coordinates[at] / cellSize) | 0);
      if (at < 3 || step < firsts[axis]) firsts[axis] = step;
      if (at < 3 || step > lasts[axis]) lasts[axis] = step;
    }
    for (let axis = 0; axis < 3; axis++)
      counts[axis] = Math.min(MOST_CELLS[axes], lasts[axis] - firsts[axis] + 1);
    const starts = (this.starts = new Int32Array(counts[0] * counts[1] * counts[2] + 1));
    const cells = new Int32Array(steps.length / 3).map(
      (_, at) => this.rowAt(steps[3 * at + 1], steps[3 * at + 2]) + this.wrap(steps[3 * at], 0),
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
    const { sorted, starts, points } = this;
    const x = centre[0],
      y = centre[1],
      z = centre[2];
    const left = this.firstCell(x - reach, 0),
      right = this.lastCell(x + reach, 0);
    const front = this.firstCell(y - reach, 1),
      back = this.lastCell(y + reach, 1);
    const top = this.lastCell(z + reach, 2);
    for (let k = this.firstCell(z - reach, 2); k <= top; k++) {
      for (let j = front; j <= back; j++) {
        const row = this.rowAt(j, k);
        // Cells that lie side by side in the grid are read as one.
        for (let i = left, cells; i <= right; i += cells) {
          const column = this.wrap(i, 0);
          cells = Math.min(right - i + 1, this.counts[0] - column);
          for (let at = starts[row + column], end = starts[row + column + cells]; at < end; at++) {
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

  private firstCell(from: number, axis: number): number {
    return Math.max(this.firsts[axis], Math.floor(from / this.cellSize));
  }

  private lastCell(to: number, axis: number): number {
    return Math.min(this.lasts[axis], Math.floor(to / this.cellSize));
  }

  private wrap(step: number, axis: number): number {
    const cell = (step - this.firsts[axis]) | 0;
    return cell < this.counts[axis] ? cell : cell % this.counts[axis];
  }

  private rowAt(j: number, k: number): number {
    return (this.wrap(k, 2) * this.counts[1] + this.wrap(j, 1)) * this.counts[0];
  }
}
