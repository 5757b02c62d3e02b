import type { ImageSize, Pixel } from '../geometry';

/** Visits each pixel of the image within the radius, with its distance from the centre. */
export function forEachInDisc(
  { rows, columns }: ImageSize,
  centre: Pixel,
  radiusPx: number,
  visit: (at: number, distancePx: number) => void,
): void {
  const lastRow = Math.min(rows - 1, centre.y + radiusPx);
  const lastColumn = Math.min(columns - 1, centre.x + radiusPx);
  for (let y = Math.max(0, Math.ceil(centre.y - radiusPx)); y <= lastRow; y++) {
    for (let x = Math.max(0, Math.ceil(centre.x - radiusPx)); x <= lastColumn; x++) {
      const distancePx = Math.sqrt((x - centre.x) ** 2 + (y - centre.y) ** 2);
      if (distancePx <= radiusPx) visit(y * columns + x, distancePx);
    }
  }
}
