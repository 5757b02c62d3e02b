import { mmPerPixelAt, type View } from '../geometry';
import {
  blurKnown,
  floatImage,
  gaussianBlur,
  meanOfFrames,
  percentile,
  removeRidges,
  sampleBilinear,
  shrink,
  type FloatImage,
} from '../image';
import type { TimedPlane } from '../reconstruct';
import type { Centerline } from '../trace';
import { peakImage, type SubtractedRun } from '../run';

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
  /** On the run's own clock. A single instant where time is not used. */
  timesS: readonly number[];
}

/** About the width of the finest vessels that stand out in a row's sum. */
export const FINEST_CELL_MM = 0.45;
/** More instants add cost and no evidence, since a bolus changes slowly. */
const MOST_INSTANTS = 24;
/** Whatever is wider than twice this is stain or bone. */
const WIDEST_RADIUS_MM = 6;
const BACKGROUND_CELLS = 8;
const BACKGROUND_BLUR = 1.5;
/** A smoothed cell has under a third of a plain cell's noise, so this is about five deviations. */
const LEAST_CONTRAST_SDS = 1.6;
/** Bounds the cost, and keeps out faint bone edges where an export has been denoised. */
const MOST_VESSEL_SHARE = 0.15;

/** With `timed`, the head's motion is undone: the cells lie as in the mask frames. */
export function vesselCells({ subtracted: run, view, lines }: TimedPlane): Cells {
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const factor = Math.max(1, Math.round(FINEST_CELL_MM / mmPerPixel));
  const { images, timesS } =
    run.hasBolus && run.timesS ? instants(run, run.timesS, factor) : still(run, factor);
  const found = lines.some(({ origin }) => origin === 'detected')
    ? cellsAlong(lines, images[0], factor)
    : findVessels(images, run.noise / factor, factor * mmPerPixel);
  const { columns } = images[0];
  const pixels = new Float32Array(2 * found.length);
  found.forEach((at, cell) => {
    pixels[2 * cell] = ((at % columns) + 0.5) * factor - 0.5;
    pixels[2 * cell + 1] = (Math.floor(at / columns) + 0.5) * factor - 0.5;
  });
  const iodine = new Float32Array(found.length * images.length);
  images.forEach((image, instant) => {
    const background = backgroundOf(image, found);
    found.forEach((at, cell) => {
      const x = ((at % columns) + 0.5) / BACKGROUND_CELLS - 0.5;
      const y = (Math.floor(at / columns) + 0.5) / BACKGROUND_CELLS - 0.5;
      const contrast = image.values[at] - (sampleBilinear(background, x, y) || 0);
      iodine[cell * images.length + instant] = contrast * factor * factor;
    });
  });
  return {
    sideMm: factor * mmPerPixel,
    pixels,
    exits: exitsOf(pixels, run, EDGE_MM / mmPerPixel),
    iodine,
    timesS,
  };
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

interface Instants {
  images: FloatImage[];
  timesS: number[];
}

function still(run: SubtractedRun, factor: number): Instants {
  const { x, y } = run.shifts[run.fullestFrame];
  return {
    images: [movedBack(shrink(peakImage(run), factor), x / factor, y / factor)],
    timesS: [0],
  };
}

function instants(run: SubtractedRun, frameTimesS: readonly number[], factor: number): Instants {
  const group = Math.ceil(run.frames.length / MOST_INSTANTS);
  const result: Instants = { images: [], timesS: [] };
  for (let first = 0; first + group <= run.frames.length; first += group) {
    const frames = run.frames.slice(first, first + group).map((frame, at) => {
      const { x, y } = run.shifts[first + at];
      return movedBack(shrink(floatImage(run, frame), factor), x / factor, y / factor);
    });
    result.images.push(floatImage(frames[0], meanOfFrames(frames.map(({ values }) => values))));
    result.timesS.push(frameTimesS.slice(first, first + group).reduce((a, b) => a + b) / group);
  }
  return result;
}

function movedBack(image: FloatImage, shiftX: number, shiftY: number): FloatImage {
  if (shiftX === 0 && shiftY === 0) return image;
  const moved = floatImage(image);
  for (let y = 0, at = 0; y < image.rows; y++) {
    for (let x = 0; x < image.columns; x++) {
      moved.values[at++] = sampleBilinear(image, x + shiftX, y + shiftY);
    }
  }
  return moved;
}

/** Summing a whole row would drown its vessels in the noise between them. */
function findVessels(images: readonly FloatImage[], noise: number, sideMm: number): number[] {
  const peak = floatImage(images[0], images[0].values.slice());
  for (const { values } of images) {
    for (let at = 0; at < values.length; at++) {
      if (values[at] > peak.values[at]) peak.values[at] = values[at];
    }
  }
  const smooth = gaussianBlur(peak, 1);
  const floor = removeRidges(smooth, Math.ceil(WIDEST_RADIUS_MM / sideMm)).values;
  const ridges = smooth.values.map((value, at) => value - floor[at]);
  const least = Math.max(LEAST_CONTRAST_SDS * noise, percentile(ridges, 1 - MOST_VESSEL_SHARE));
  const found: number[] = [];
  for (let at = 0; at < ridges.length; at++) if (ridges[at] > least) found.push(at);
  return found;
}

/** The stain between the vessels, on a coarse grid; NaN deep inside a filled region. */
function backgroundOf(image: FloatImage, vessels: readonly number[]): FloatImage {
  const clear = floatImage(image, image.values.slice());
  for (const at of vessels) clear.values[at] = NaN;
  return blurKnown(shrink(clear, BACKGROUND_CELLS), BACKGROUND_BLUR);
}

const EDGE_MM = 3;
const LINE_MARGIN_CELLS = 1.5;

function cellsAlong(lines: readonly Centerline[], grid: FloatImage, factor: number): number[] {
  const isVessel = new Uint8Array(grid.values.length);
  for (const point of lines.flatMap(({ points }) => points)) {
    const [x, y] = [(point.x + 0.5) / factor - 0.5, (point.y + 0.5) / factor - 0.5];
    const radius = point.radiusPx / factor + LINE_MARGIN_CELLS;
    for (
      let row = Math.max(0, Math.ceil(y - radius));
      row <= y + radius && row < grid.rows;
      row++
    ) {
      const half = Math.sqrt(radius ** 2 - (row - y) ** 2);
      const [from, to] = [Math.ceil(x - half), Math.floor(x + half) + 1].map(
        (end) => row * grid.columns + Math.min(grid.columns, Math.max(0, end)),
      );
      isVessel.fill(1, from, to);
    }
  }
  const found: number[] = [];
  isVessel.forEach((is, at) => is && found.push(at));
  return found;
}

function exitsOf(pixels: Float32Array, run: SubtractedRun, withinPx: number): Float32Array {
  const frame = run.frames[run.fullestFrame];
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let y = 0, at = 0; y < run.rows; y++) {
    for (let x = 0; x < run.columns; x++) {
      if (frame[at++] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  const exits: number[] = [];
  for (let at = 0; at < pixels.length; at += 2) {
    const [x, y] = [pixels[at], pixels[at + 1]];
    if (Math.min(x - left, right - x, y - top, bottom - y) < withinPx) exits.push(x, y);
  }
  return Float32Array.from(exits);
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
