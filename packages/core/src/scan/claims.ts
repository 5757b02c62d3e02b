import type { Vec3 } from '../geometry';
import { TRACK } from './tuning';

/** Cells along each axis, round the patient's origin. Beyond them the keys wrap, which no head reaches. */
const SIDE = 1024;

const cellOf = (mm: number): number => Math.round(mm / TRACK.cellMm);
const keyOf = (x: number, y: number, z: number): number =>
  ((z & (SIDE - 1)) * SIDE + (y & (SIDE - 1))) * SIDE + (x & (SIDE - 1));

/** The places that are taken, as a sparse grid. */
export class Claims {
  private readonly cells = new Set<number>();

  has([x, y, z]: Vec3): boolean {
    return this.cells.has(keyOf(cellOf(x), cellOf(y), cellOf(z)));
  }

  addBall([x, y, z]: Vec3, radiusMm: number): void {
    const { cellMm } = TRACK;
    for (let k = cellOf(z - radiusMm); k <= cellOf(z + radiusMm); k++) {
      for (let j = cellOf(y - radiusMm); j <= cellOf(y + radiusMm); j++) {
        const halfMm = Math.sqrt(radiusMm ** 2 - (k * cellMm - z) ** 2 - (j * cellMm - y) ** 2);
        for (let i = Math.ceil((x - halfMm) / cellMm); i * cellMm <= x + halfMm; i++)
          this.cells.add(keyOf(i, j, k));
      }
    }
  }
}
