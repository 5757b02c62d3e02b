import type { ImageSize } from '../../geometry';
import { factorToFit, floatImage, sampleBilinear, type FloatImage } from '../../image';
import { percentile } from '../../math';

/** Borders are found on a grid of at most this many cells a side. */
const GRID_SIDE = 256;

/** A border covers at least this share of the image's rim; one blade covers a quarter. */
const LEAST_RIM_SHARE = 0.1;

/** In an even image, the ripples of noise or compression are all that there is to rise by. */
const LEAST_RISE_RIPPLES = 5;

/** A cell is exposed above this share of the way from the border's level to the field's. */
const EXPOSED_SHARE = 0.15;

/** A blade's edge climbs this share of that way within `EDGE_REACH_CELLS`; anatomy is gentler. */
const LEAST_STEP_SHARE = 0.4;
const EDGE_REACH_CELLS = 3;

/** Some of the edge may lie over anatomy as dark as the blade, so its steeper part is judged. */
const JUDGED_STEP_PERCENTILE = 0.7;

/**
 * The pixels that a dark collimator or shutter hides, or null if there is none. The
 * exposed field is convex, so a dark vessel that leaves the image is never taken for a border.
 */
export function findDarkBorder(brightness: FloatImage): number[] | null {
  const factor = factorToFit(brightness, GRID_SIDE);
  const grid = darkestOfCells(brightness, factor);
  const rim = rimOf(grid);
  const dark = percentile(
    rim.map((cell) => grid.values[cell]),
    LEAST_RIM_SHARE / 2,
  );
  const rise = levelOfMiddle(grid) - dark;
  if (!(rise > LEAST_RISE_RIPPLES * rippleOf(grid))) return null;

  const exposedLevel = dark + EXPOSED_SHARE * rise;
  const outside = outsideHull(grid, exposedLevel);
  const covered = rim.filter((cell) => outside[cell] && grid.values[cell] <= exposedLevel);
  if (covered.length < LEAST_RIM_SHARE * rim.length) return null;
  if (!(edgeStep(grid, outside) >= LEAST_STEP_SHARE * rise)) return null;

  const { rows, columns } = brightness;
  const hidden: number[] = [];
  for (let y = 0; y < rows; y++) {
    const start = Math.floor(y / factor) * grid.columns;
    for (let x = 0; x < columns; x++) {
      if (outside[start + Math.floor(x / factor)]) hidden.push(y * columns + x);
    }
  }
  return hidden;
}

/** The darkest pixel, not the mean: a border one pixel wide stays, and text on a border goes. */
function darkestOfCells({ rows, columns, values }: FloatImage, factor: number): FloatImage {
  const grid = floatImage({ rows: Math.ceil(rows / factor), columns: Math.ceil(columns / factor) });
  grid.values.fill(Infinity);
  for (let y = 0; y < rows; y++) {
    const start = Math.floor(y / factor) * grid.columns;
    for (let x = 0, cell = start; x < columns; cell++) {
      let darkest = grid.values[cell];
      for (const end = Math.min(x + factor, columns); x < end; x++) {
        const value = values[y * columns + x];
        if (value < darkest) darkest = value;
      }
      grid.values[cell] = darkest;
    }
  }
  return grid;
}

/** The usual difference between two cells side by side. */
function rippleOf({ values }: FloatImage): number {
  return percentile(
    values.subarray(1).map((value, at) => Math.abs(value - values[at])),
    0.5,
  );
}

function rimOf({ rows, columns }: ImageSize): number[] {
  const cells: number[] = [];
  for (let x = 0; x < columns; x++) cells.push(x, (rows - 1) * columns + x);
  for (let y = 0; y < rows; y++) cells.push(y * columns, (y + 1) * columns - 1);
  return cells;
}

function levelOfMiddle({ rows, columns, values }: FloatImage): number {
  const inMiddle = (at: number, length: number): boolean => Math.abs(at / length - 0.5) <= 0.25;
  const middle = values.filter(
    (_, at) => inMiddle(at % columns, columns) && inMiddle(at / columns, rows),
  );
  return percentile(middle, 0.5);
}

/** The cells outside the convex hull of those that lie, with all their neighbours, above `level`. */
function outsideHull({ rows, columns, values }: FloatImage, level: number): Uint8Array {
  const isExposed = (x: number, y: number): boolean => {
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, rows - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, columns - 1); column++) {
        if (values[row * columns + column] <= level) return false;
      }
    }
    return true;
  };
  const margin = (y: number, fromRight: boolean): number => {
    for (let x = 0; x < columns; x++) if (isExposed(fromRight ? columns - 1 - x : x, y)) return x;
    return Infinity;
  };
  const [left, right] = [false, true].map((fromRight) =>
    convexBelow(Array.from({ length: rows }, (_, y) => margin(y, fromRight))),
  );
  return new Uint8Array(values.length).map((_, at) => {
    const [x, y] = [at % columns, Math.floor(at / columns)];
    return Number(x < left[y] || columns - 1 - x < right[y]);
  });
}

/** The greatest convex function that nowhere exceeds `margins`. */
function convexBelow(margins: readonly number[]): number[] {
  const convex = [...margins];
  const corners = margins.flatMap((margin, at) => (margin < Infinity ? [at] : []));
  for (let from = corners[0]; from < corners[corners.length - 1];) {
    const slopeTo = (at: number): number => (margins[at] - margins[from]) / (at - from);
    const next = corners
      .filter((at) => at > from)
      .reduce((best, at) => (slopeTo(at) <= slopeTo(best) ? at : best));
    for (let at = from; at < next; at++) convex[at] = margins[from] + slopeTo(next) * (at - from);
    from = next;
  }
  return convex;
}

/** How much brighter it is just inside the hull than just outside. */
function edgeStep(grid: FloatImage, outside: Uint8Array): number {
  const { rows, columns } = grid;
  const steps: number[] = [];
  const addStep = (x: number, y: number, across: number, down: number): void => {
    const inward = outside[y * columns + x] - outside[(y + down) * columns + x + across];
    const at = (reach: number): number =>
      sampleBilinear(grid, x + inward * reach * across, y + inward * reach * down);
    if (inward !== 0) steps.push(at(EDGE_REACH_CELLS) - at(-EDGE_REACH_CELLS));
  };
  for (let y = 0; y < rows - 1; y++) {
    for (let x = 0; x < columns - 1; x++) {
      addStep(x, y, 1, 0);
      addStep(x, y, 0, 1);
    }
  }
  return percentile(steps, JUDGED_STEP_PERCENTILE);
}
