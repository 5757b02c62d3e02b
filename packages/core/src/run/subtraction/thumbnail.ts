import type { ImageSize } from '../../geometry';
import { floatImage, type FloatImage } from '../../image';
import type { StoredPixels } from '../run';

/** Enough cells to show the skull, and few enough samples to read every frame in no time. */
const CELLS_PER_SIDE = 32;
const SAMPLES_PER_CELL_SIDE = 6;

/** A coarse look at a stored frame: the mean and the extremes of each cell's samples. */
export interface Thumbnail {
  mean: FloatImage;
  lowest: Float32Array;
  highest: Float32Array;
}

export function thumbnailOf(frame: StoredPixels, { rows, columns }: ImageSize): Thumbnail {
  const cellsAlong = (length: number): number =>
    Math.min(CELLS_PER_SIDE, Math.ceil(length / SAMPLES_PER_CELL_SIDE));
  const mean = floatImage({ rows: cellsAlong(rows), columns: cellsAlong(columns) });
  const lowest = mean.values.slice().fill(Infinity);
  const highest = mean.values.slice().fill(-Infinity);
  const [down, across] = [mean.rows, mean.columns].map((cells) => cells * SAMPLES_PER_CELL_SIDE);
  for (let y = 0; y < down; y++) {
    const start = Math.floor((y * rows) / down) * columns;
    const firstCell = Math.floor(y / SAMPLES_PER_CELL_SIDE) * mean.columns;
    for (let x = 0; x < across; x++) {
      const value = frame[start + Math.floor((x * columns) / across)];
      const cell = firstCell + Math.floor(x / SAMPLES_PER_CELL_SIDE);
      mean.values[cell] += value / SAMPLES_PER_CELL_SIDE ** 2;
      if (value < lowest[cell]) lowest[cell] = value;
      if (value > highest[cell]) highest[cell] = value;
    }
  }
  return { mean, lowest, highest };
}

/** X-rays always leave noise, so a cell without any is painted over, or clipped. */
export function isFlat({ lowest, highest }: Thumbnail, cell: number): boolean {
  return lowest[cell] === highest[cell];
}
