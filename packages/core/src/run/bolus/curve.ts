import type { ImageSize, Pixel } from '../../geometry';
import type { SubtractedRun } from '../subtracted-run';

/** Contrast against time. */
export interface Curve {
  timesS: readonly number[];
  values: number[];
}

/**
 * The mean over a disc, which always holds the pixel under its centre. Null where the run has no
 * timing or the disc misses the image.
 */
export function curveAt(run: SubtractedRun, centre: Pixel, radiusPx: number): Curve | null {
  const pixels = pixelsOfDisc(run, centre, radiusPx);
  if (run.timesS === null || pixels.length === 0) return null;
  const values = run.frames.map(({ levels, unit }) => {
    let sum = 0;
    for (const pixel of pixels) sum += levels[pixel];
    return (unit * sum) / pixels.length;
  });
  return { timesS: run.timesS, values };
}

function pixelsOfDisc({ rows, columns }: ImageSize, centre: Pixel, radiusPx: number): number[] {
  const pixels: number[] = [];
  const bottom = Math.min(rows - 1, Math.round(centre.y + radiusPx));
  const right = Math.min(columns - 1, Math.round(centre.x + radiusPx));
  for (let y = Math.max(0, Math.round(centre.y - radiusPx)); y <= bottom; y++) {
    for (let x = Math.max(0, Math.round(centre.x - radiusPx)); x <= right; x++) {
      const underCentre = x === Math.round(centre.x) && y === Math.round(centre.y);
      const inside = (x - centre.x) ** 2 + (y - centre.y) ** 2 <= radiusPx ** 2;
      if (underCentre || inside) pixels.push(y * columns + x);
    }
  }
  return pixels;
}
