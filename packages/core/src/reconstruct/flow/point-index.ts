import type { Vec3 } from '../../geometry';

/** Cells along each axis before they wrap round, which costs only time. */
const CELLS = 64;

/** Finds the points near a place, by a grid of linked lists. */
export class PointIndex {
  private readonly first = new Int32Array(CELLS ** 3).fill(-1);
  private readonly next: Int32Array;

  /** `coordinates` holds three numbers a point. */
  constructor(
    private readonly coordinates: ArrayLike<number>,
    private readonly cellMm: number,
  ) {
    this.next = new Int32Array(coordinates.length / 3);
    for (let point = 0; point < this.next.length; point++) {
      const cell = cellAt(
        Math.floor(coordinates[3 * point] / cellMm),
        Math.floor(coordinates[3 * point + 1] / cellMm),
        Math.floor(coordinates[3 * point + 2] / cellMm),
      );
      this.next[point] = this.first[cell];
      this.first[cell] = point;
    }
  }

  static of(items: readonly { position: Vec3 }[], cellMm: number): PointIndex {
    return new PointIndex(
      items.flatMap(({ position }) => position),
      cellMm,
    );
  }

  /** Visits each point within reach, with its offset. The reach must be under 31 cells. */
  visit(
    [x, y, z]: Vec3,
    reachMm: number,
    visitor: (point: number, dx: number, dy: number, dz: number) => void,
  ): void {
    const { coordinates, cellMm, first, next } = this;
    for (let k = Math.floor((z - reachMm) / cellMm); k * cellMm <= z + reachMm; k++) {
      for (let j = Math.floor((y - reachMm) / cellMm); j * cellMm <= y + reachMm; j++) {
        for (let i = Math.floor((x - reachMm) / cellMm); i * cellMm <= x + reachMm; i++) {
          for (let point = first[cellAt(i, j, k)]; point >= 0; point = next[point]) {
            const dx = coordinates[3 * point] - x;
            const dy = coordinates[3 * point + 1] - y;
            const dz = coordinates[3 * point + 2] - z;
            if (dx * dx + dy * dy + dz * dz <= reachMm * reachMm) visitor(point, dx, dy, dz);
          }
        }
      }
    }
  }

  near(centre: Vec3, reachMm: number): number[] {
    const points: number[] = [];
    this.visit(centre, reachMm, (point) => points.push(point));
    return points;
  }
}

function cellAt(i: number, j: number, k: number): number {
  return ((k & (CELLS - 1)) * CELLS + (j & (CELLS - 1))) * CELLS + (i & (CELLS - 1));
}
