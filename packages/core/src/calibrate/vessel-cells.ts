import { mmPerPixelAt, type ImageSize } from '../geometry';
import {
  blurKnown,
  clamp,
  floatImage,
  meanOfFrames,
  sampleBilinear,
  shifted,
  shrink,
  type FloatImage,
  type PackedImage,
} from '../image';
import type { TimedPlane } from './timed-plane';
import { DEFAULT_ARRIVAL, peakImage, type SubtractedRun } from '../run';
import { createTracer, type Centerline } from '../trace';
import type { TimedCells } from './cells';

/** About the width of the finest vessels that stand out in a row's sum. */
const CELL_MM = 0.45;
/** More instants add cost and no evidence, since a bolus changes slowly. */
const MOST_INSTANTS = 48;
/** Beyond a vessel's radius, for its blur and the error of its line. */
const MARGIN_CELLS = 1.5;
/** The stain is measured in squares of this many cells, and blurred by this many squares. */
const STAIN_CELLS = 8;
const STAIN_BLUR = 1.5;
/** A vessel this near the edge of the field is taken to leave it. */
const EDGE_MM = 3;

interface Instant {
  image: FloatImage;
  timeS: number;
}

/**
 * The iodine along a plane's vessels, as the head lay in the mask frames. Whole rows would drown
 * it in noise and in the edges of bones that moved.
 */
export function vesselCells({ subtracted: run, view, lines }: TimedPlane): TimedCells {
  const mmPerPixel = mmPerPixelAt(view, [0, 0, 0]);
  const factor = Math.max(1, Math.round(CELL_MM / mmPerPixel));
  const instants = instantsOf(run, factor);
  const { columns } = instants[0].image;
  // Hand-drawn lines alone would cover other vessels in each view.
  const complete = lines.some(({ origin }) => origin === 'detected');
  const detected = complete ? [] : createTracer(run, mmPerPixel).detect(DEFAULT_ARRIVAL);
  const found = cellsAlong([...lines, ...detected], instants[0].image, factor);

  const pixels = new Float32Array(2 * found.length);
  found.forEach((at, cell) => {
    pixels[2 * cell] = ((at % columns) + 0.5) * factor - 0.5;
    pixels[2 * cell + 1] = (Math.floor(at / columns) + 0.5) * factor - 0.5;
  });
  const fullest = new Float32Array(found.length);
  const filled = instants.map(({ image, timeS }) => {
    const iodine = aboveStain(image, found);
    for (let cell = 0; cell < iodine.length; cell++) {
      iodine[cell] *= factor * factor;
      fullest[cell] = Math.max(fullest[cell], iodine[cell]);
    }
    return { timeS, iodine };
  });
  return {
    sideMm: factor * mmPerPixel,
    pixels,
    exits: nearEdge(pixels, run, EDGE_MM / mmPerPixel),
    iodine: fullest,
    instants: filled,
  };
}

function instantsOf(run: SubtractedRun, factor: number): Instant[] {
  const steadied = (image: FloatImage | PackedImage, frame: number): FloatImage =>
    shifted(shrink(image, factor), {
      x: run.shifts[frame].x / factor,
      y: run.shifts[frame].y / factor,
    });
  if (!run.hasBolus || !run.timesS)
    return [{ image: steadied(peakImage(run), run.fullestFrame), timeS: 0 }];
  const group = Math.ceil(run.frames.length / MOST_INSTANTS);
  const instants: Instant[] = [];
  for (let first = 0; first + group <= run.frames.length; first += group) {
    const images = run.frames
      .slice(first, first + group)
      .map((frame, at) => steadied(frame, first + at));
    instants.push({
      image:
        group === 1
          ? images[0]
          : floatImage(images[0], meanOfFrames(images.map(({ values }) => values))),
      timeS: run.timesS.slice(first, first + group).reduce((a, b) => a + b) / group,
    });
  }
  return instants;
}

/** The places in the shrunken image that the lines' lumens cover. */
function cellsAlong(
  lines: readonly Centerline[],
  { rows, columns }: ImageSize,
  factor: number,
): number[] {
  const covered = new Uint8Array(rows * columns);
  for (const point of lines.flatMap(({ points }) => points)) {
    const [x, y] = [(point.x + 0.5) / factor - 0.5, (point.y + 0.5) / factor - 0.5];
    const radius = point.radiusPx / factor + MARGIN_CELLS;
    for (let row = Math.max(0, Math.ceil(y - radius)); row < Math.min(rows, y + radius); row++) {
      const half = Math.sqrt(radius ** 2 - (row - y) ** 2);
      const from = clamp(Math.ceil(x - half), 0, columns);
      const to = clamp(Math.floor(x + half) + 1, 0, columns);
      covered.fill(1, row * columns + from, row * columns + to);
    }
  }
  const found: number[] = [];
  for (let at = 0; at < covered.length; at++) if (covered[at]) found.push(at);
  return found;
}

/** Each cell's contrast, less the stain between the vessels around it where any can be seen. */
function aboveStain(image: FloatImage, cells: readonly number[]): Float32Array {
  const clear = floatImage(image, image.values.slice());
  for (const at of cells) clear.values[at] = NaN;
  const stain = blurKnown(shrink(clear, STAIN_CELLS), STAIN_BLUR);
  const contrasts = new Float32Array(cells.length);
  cells.forEach((at, cell) => {
    const x = ((at % image.columns) + 0.5) / STAIN_CELLS - 0.5;
    const y = (Math.floor(at / image.columns) + 0.5) / STAIN_CELLS - 0.5;
    contrasts[cell] = image.values[at] - (sampleBilinear(stain, x, y) || 0);
  });
  return contrasts;
}

function nearEdge(pixels: Float32Array, run: SubtractedRun, withinPx: number): Float32Array {
  const { rows, columns, field = { left: 0, right: 1, top: 0, bottom: 1 } } = run;
  // Where the mask was moved, a strip along two sides has none.
  const { x, y } = run.shifts[run.fullestFrame];
  const lostPx = (shiftPx: number): number => Math.ceil(Math.max(shiftPx, 0));
  const [left, right] = [field.left * columns + lostPx(x), field.right * columns - 1 - lostPx(-x)];
  const [top, bottom] = [field.top * rows + lostPx(y), field.bottom * rows - 1 - lostPx(-y)];
  const near: number[] = [];
  for (let at = 0; at < pixels.length; at += 2) {
    const [column, row] = [pixels[at], pixels[at + 1]];
    if (Math.min(column - left, right - column, row - top, bottom - row) < withinPx)
      near.push(column, row);
  }
  return Float32Array.from(near);
}
