import { mmPerPixelAt, type View } from '../geometry';

/** The squares of one image that hold vessels, each with its iodine at every instant. */
export interface Cells {
  /** The side of a square, at the isocentre. */
  sideMm: number;
  /** Column and row of each cell, in the run's own pixels. */
  pixels: Float32Array;
  /** Column and row of the cells at the edge of the image's field. */
  exits: Float32Array;
  /** Attenuation summed over the cell's pixels: all instants of one cell, then of the next. */
  iodine: Float32Array;
  /** On the run's own clock. A single instant where no bolus passes. */
  timesS: readonly number[];
}

/** The same iodine in squares of `sideMm`, each placed at its centre of mass. */
export function mergeCells(cells: Cells, view: View, sideMm: number): Cells {
  const sidePx = sideMm / mmPerPixelAt(view, [0, 0, 0]);
  const count = cells.timesS.length;
  const squares = new Map<number, number>();
  const pixels = new Float32Array(cells.pixels.length);
  const iodine = new Float32Array(cells.iodine.length);
  const masses = new Float32Array(cells.pixels.length / 2);
  for (let cell = 0; cell < masses.length; cell++) {
    const [x, y] = [cells.pixels[2 * cell], cells.pixels[2 * cell + 1]];
    const key = Math.floor(y / sidePx) * view.columns + Math.floor(x / sidePx);
    const square = squares.get(key) ?? squares.size;
    squares.set(key, square);
    let mass = Number.EPSILON;
    for (let instant = 0; instant < count; instant++) {
      iodine[square * count + instant] += cells.iodine[cell * count + instant];
      mass += Math.abs(cells.iodine[cell * count + instant]);
    }
    masses[square] += mass;
    pixels[2 * square] += mass * x;
    pixels[2 * square + 1] += mass * y;
  }
  return {
    ...cells,
    sideMm,
    pixels: pixels.slice(0, 2 * squares.size).map((sum, at) => sum / masses[at >> 1]),
    iodine: iodine.slice(0, count * squares.size),
  };
}

/** Each cell at its fullest, which needs no common clock, nor even a common injection. */
export function fullestCells(cells: Cells): Cells {
  const instants = cells.timesS.length;
  const iodine = new Float32Array(cells.iodine.length / instants);
  for (let at = 0; at < cells.iodine.length; at++) {
    const cell = Math.floor(at / instants);
    iodine[cell] = Math.max(iodine[cell], cells.iodine[at]);
  }
  return { ...cells, iodine, timesS: [0] };
}
