import type { Vec3 } from '../../geometry';

/** No detector covers more than this to each side of the isocentre. */
export const HALF_SIDE_MM = 160;
const SIDE = 2 * HALF_SIDE_MM;

export const BESIDE_VESSEL = 1;
export const IN_VESSEL = 2;

/** The index of the 1 mm cell at this place, or -1 beyond the field. */
export function cellAt(x: number, y: number, z: number): number {
  if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) >= HALF_SIDE_MM) return -1;
  const layer = Math.floor(z + HALF_SIDE_MM) * SIDE + Math.floor(y + HALF_SIDE_MM);
  return layer * SIDE + Math.floor(x + HALF_SIDE_MM);
}

/** For each cell, whether it is free (0), beside a vessel that was found, or in one. */
export const createSpace = (): Uint8Array => new Uint8Array(SIDE ** 3);

export function fillBall(space: Uint8Array, centre: Vec3, radiusMm: number, level: number): void {
  const [x, y, z] = centre;
  const firstMiddle = (at: number): number => Math.ceil(at - radiusMm - 0.5) + 0.5;
  for (let k = firstMiddle(z); k <= z + radiusMm; k++) {
    for (let j = firstMiddle(y); j <= y + radiusMm; j++) {
      for (let i = firstMiddle(x); i <= x + radiusMm; i++) {
        if ((i - x) ** 2 + (j - y) ** 2 + (k - z) ** 2 > radiusMm * radiusMm) continue;
        const cell = cellAt(i, j, k);
        if (cell >= 0 && space[cell] < level) space[cell] = level;
      }
    }
  }
}
