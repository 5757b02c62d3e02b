import { mmPerPixelAt, type View } from '../geometry';

/** The small squares of one image that hold vessels, each with its iodine. */
export interface Cells {
  /** The side of a square, at the isocentre. */
  sideMm: number;
  /** Column and row of each cell, in the run's own pixels. */
  pixels: Float32Array;
  /** Column and row of the cells at the edge of the image's field. */
  exits: Float32Array;
  /** Attenuation summed over each cell's pixels, at the cell's fullest. */
  iodine: Float32Array;
}

export interface TimedCells extends Cells {
  /** On the run's own clock. A single one where no bolus passes. */
  instants: readonly { timeS: number; iodine: Float32Array }[];
}

/** The same iodine in larger squares, each placed at its centre of mass. */
export function mergeCells(cells: Cells, view: View, sideMm: number): Cells {
  const sidePx = sideMm / mmPerPixelAt(view, [0, 0, 0]);
  const squares = new Map<number, number>();
  const moments = new Float32Array(cells.pixels.length);
  const iodine = new Float32Array(cells.iodine.length);
  cells.iodine.forEach((mass, cell) => {
    if (mass === 0) return;
    const [x, y] = [cells.pixels[2 * cell], cells.pixels[2 * cell + 1]];
    const key = Math.floor(y / sidePx) * view.columns + Math.floor(x / sidePx);
    const square = squares.get(key) ?? squares.size;
    squares.set(key, square);
    iodine[square] += mass;
    moments[2 * square] += mass * x;
    moments[2 * square + 1] += mass * y;
  });
  return {
    sideMm,
    pixels: moments.slice(0, 2 * squares.size).map((moment, at) => moment / iodine[at >> 1]),
    exits: cells.exits,
    iodine: iodine.slice(0, squares.size),
  };
}
