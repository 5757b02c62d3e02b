import type { FloatImage } from '../../image';

/** A place on an edge of the mask, with the mask's detail there and that detail's slope. */
export interface Landmark {
  x: number;
  y: number;
  detail: number;
  slopeX: number;
  slopeY: number;
}

/** Detail is measured against the ring at this distance, which a smooth stain raises alike. */
const RING_PX = 3;

/** One landmark in each square of a grid this many to a side, so that no one bone decides. */
const SQUARES_PER_SIDE = 32;

/** The steepest place of each square, away from the image's edge and from NaN. */
export function findLandmarks(mask: FloatImage): Landmark[] {
  const { rows, columns, values } = mask;
  const sidePx = Math.max(2, Math.round(Math.max(rows, columns) / SQUARES_PER_SIDE));
  const margin = RING_PX + 2;
  const landmarks: Landmark[] = [];
  for (let top = margin; top < rows - margin; top += sidePx) {
    for (let left = margin; left < columns - margin; left += sidePx) {
      let steepest = 0;
      let best = -1;
      for (let y = top; y < Math.min(top + sidePx, rows - margin); y++) {
        for (let x = left; x < Math.min(left + sidePx, columns - margin); x++) {
          const at = y * columns + x;
          const across = values[at + 1] - values[at - 1];
          const down = values[at + columns] - values[at - columns];
          if (!(across * across + down * down > steepest)) continue;
          steepest = across * across + down * down;
          best = at;
        }
      }
      if (best >= 0) landmarks.push(landmarkAt(mask, best % columns, Math.floor(best / columns)));
    }
  }
  return landmarks.filter(({ detail, slopeX, slopeY }) => !Number.isNaN(detail + slopeX + slopeY));
}

export function landmarkAt(image: FloatImage, x: number, y: number): Landmark {
  return {
    x,
    y,
    detail: detailAt(image, x, y),
    slopeX: (detailAt(image, x + 1, y) - detailAt(image, x - 1, y)) / 2,
    slopeY: (detailAt(image, x, y + 1) - detailAt(image, x, y - 1)) / 2,
  };
}

/** The value less its surroundings' mean. NaN where those leave the image. */
export function detailAt(image: FloatImage, x: number, y: number): number {
  const { rows, columns, values } = image;
  if (!(Math.min(x, y, columns - 2 - x, rows - 2 - y) >= RING_PX)) return NaN;
  const column = x | 0;
  const row = y | 0;
  const at = row * columns + column;
  const across = x - column;
  const upper =
    (1 - across) * detailOf(values, at, columns) + across * detailOf(values, at + 1, columns);
  const lower =
    (1 - across) * detailOf(values, at + columns, columns) +
    across * detailOf(values, at + columns + 1, columns);
  return upper + (y - row) * (lower - upper);
}

function detailOf(values: Float32Array, at: number, columns: number): number {
  const down = RING_PX * columns;
  const ring = values[at - RING_PX] + values[at + RING_PX] + values[at - down] + values[at + down];
  return values[at] - ring / 4;
}
