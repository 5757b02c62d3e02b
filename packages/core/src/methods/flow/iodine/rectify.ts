import { mmPerPixelAt, type ImageSize, type Pixel, type View } from '../../../geometry';
import { loadMean, type PackedImage } from '../../../image';
import { borrowHeap } from '../../../kernels';
import type { TimedPlane } from '../../../calibrate';
import { placeInPencil, type Pencil } from './pencil';
import { RECTIFY } from '../tuning';

/** A run on the pencil's rows and columns. */
export interface RectifiedRun extends ImageSize {
  /** On the common clock. */
  timesS: number[];
  frames: Float32Array[];
  /** 1 where the detector is. */
  seen: Uint8Array;
}

/**
 * Each pixel is shared among the four nearest cells, which keeps its iodine and its place. The head
 * is moved back to where it lay in the mask.
 */
export function rectify(
  plane: TimedPlane,
  timesS: readonly number[],
  pencil: Pencil,
  side: number,
): RectifiedRun {
  const { view, subtracted } = plane;
  const size = { rows: pencil.rows.count, columns: pencil.columns[side].count };
  const places = mapPixels(view, pencil, side);
  const placeOffMiddle = ({ x, y }: Pixel): Pixel =>
    placeInPencil(pencil, side, view, { x: view.columns / 2 + x, y: view.rows / 2 + y });
  const middle = placeOffMiddle({ x: 0, y: 0 });
  const leastCover = RECTIFY.leastCover * (pencil.voxelMm / mmPerPixelAt(view, pencil.centre)) ** 2;
  const cells = size.rows * size.columns;

  const groups = groupFrames(timesS);
  const sources = groups.map((group) => group.map((frame) => subtracted.frames[frame]));
  const backs = groups.map((group): Pixel => {
    const moved = placeOffMiddle(subtracted.shifts[group[group.length >> 1]]);
    return { x: middle.x - moved.x, y: middle.y - moved.y };
  });
  const { frames, cover } = spreadFrames(sources, backs, places, size);
  const seen = new Uint8Array(cells);
  for (let at = 0; at < cells; at++) {
    if (cover[at] >= leastCover) seen[at] = 1;
    else for (const frame of frames) frame[at] = 0;
  }
  const meanTime = (group: number[]): number =>
    plane.startS + group.reduce((sum, frame) => sum + timesS[frame], 0) / group.length;
  return { ...size, timesS: groups.map(meanTime), frames, seen };
}

function groupFrames(timesS: readonly number[]): number[][] {
  const groups: number[][] = [];
  timesS.forEach((timeS, frame) => {
    const open = groups.at(-1);
    if (open && timeS - timesS[open[0]] < RECTIFY.shortestFrameS) open.push(frame);
    else groups.push([frame]);
  });
  return groups;
}

/** Each pixel's column and row in the pencil, one after the other. */
function mapPixels(view: View, pencil: Pencil, side: number): Float32Array {
  const places = new Float32Array(2 * view.rows * view.columns);
  for (let y = 0, at = 0; y < view.rows; y++) {
    let to = placeInPencil(pencil, side, view, { x: 0, y });
    for (let start = 0; start < view.columns; start += RECTIFY.exactEveryPx) {
      const from = to;
      to = placeInPencil(pencil, side, view, { x: start + RECTIFY.exactEveryPx, y });
      for (let x = start; x < Math.min(start + RECTIFY.exactEveryPx, view.columns); x++) {
        const share = (x - start) / RECTIFY.exactEveryPx;
        places[at++] = from.x + share * (to.x - from.x);
        places[at++] = from.y + share * (to.y - from.y);
      }
    }
  }
  return places;
}

/** For each group's mean, the weighted mean of the pixels around each cell; and the least sum of those weights. */
export function spreadFrames(
  groups: readonly (readonly PackedImage[])[],
  shifts: readonly Pixel[],
  places: Float32Array,
  { rows, columns }: ImageSize,
): { frames: Float32Array[]; cover: Float32Array } {
  const [count, cells] = [places.length / 2, rows * columns];
  const heap = borrowHeap(4 * count + 10 * (cells + columns));
  const [held, part, mean] = [heap.floatsOf(places), heap.floats(count), heap.floats(count)];
  const corners = heap.floats(8 * (cells + columns + 1));
  const [means, cover] = [heap.floats(cells), heap.floats(cells).fill(Infinity)];
  const frames = groups.map((group, at) => {
    heap.run.spread(
      loadMean(heap, mean, part, group),
      held,
      count,
      shifts[at].x,
      shifts[at].y,
      rows,
      columns,
      corners,
      means,
      cover,
    );
    return means.slice();
  });
  return { frames, cover: cover.slice() };
}
