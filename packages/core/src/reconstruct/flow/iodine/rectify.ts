import { mmPerPixelAt, type ImageSize, type Pixel, type View } from '../../../geometry';
import { meanOfFrames } from '../../../image';
import type { TimedPlane } from '../../timed-plane';
import { placeInPencil, type Pencil } from './pencil';

/** A run on the pencil's rows and columns. */
export interface RectifiedRun extends ImageSize {
  /** On the common clock. */
  timesS: number[];
  frames: Float32Array[];
  /** 1 where the detector is. */
  seen: Uint8Array;
}

/** A bolus changes little in this time, so the frames of a faster run are averaged. */
const SHORTEST_FRAME_S = 0.11;
/** The mapping is so smooth that it is interpolated between pixels this far apart. */
const EXACT_EVERY_PX = 16;
/** A cell at the detector's edge with less of a whole cell's pixels is too noisy to use. */
const LEAST_COVER = 0.5;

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
  const leastCover = LEAST_COVER * (pencil.voxelMm / mmPerPixelAt(view, pencil.centre)) ** 2;
  const seen = new Uint8Array(size.rows * size.columns).fill(1);

  const groups = groupFrames(timesS);
  const frames = groups.map((group) => {
    const members = group.map((frame) => subtracted.frames[frame]);
    const moved = placeOffMiddle(subtracted.shifts[group[group.length >> 1]]);
    const back = { x: middle.x - moved.x, y: middle.y - moved.y };
    const { means, cover } = spread(
      members.length > 1 ? meanOfFrames(members) : members[0],
      places,
      back,
      size,
    );
    for (let at = 0; at < seen.length; at++) if (cover[at] < leastCover) seen[at] = 0;
    return means;
  });
  for (const frame of frames) for (let at = 0; at < seen.length; at++) frame[at] *= seen[at];
  const meanTime = (group: number[]): number =>
    plane.startS + group.reduce((sum, frame) => sum + timesS[frame], 0) / group.length;
  return { ...size, timesS: groups.map(meanTime), frames, seen };
}

function groupFrames(timesS: readonly number[]): number[][] {
  const groups: number[][] = [];
  timesS.forEach((timeS, frame) => {
    const open = groups.at(-1);
    if (open && timeS - timesS[open[0]] < SHORTEST_FRAME_S) open.push(frame);
    else groups.push([frame]);
  });
  return groups;
}

/** Each pixel's column and row in the pencil, one after the other. */
function mapPixels(view: View, pencil: Pencil, side: number): Float32Array {
  const places = new Float32Array(2 * view.rows * view.columns);
  for (let y = 0, at = 0; y < view.rows; y++) {
    let to = placeInPencil(pencil, side, view, { x: 0, y });
    for (let start = 0; start < view.columns; start += EXACT_EVERY_PX) {
      const from = to;
      to = placeInPencil(pencil, side, view, { x: start + EXACT_EVERY_PX, y });
      for (let x = start; x < Math.min(start + EXACT_EVERY_PX, view.columns); x++) {
        const share = (x - start) / EXACT_EVERY_PX;
        places[at++] = from.x + share * (to.x - from.x);
        places[at++] = from.y + share * (to.y - from.y);
      }
    }
  }
  return places;
}

/** The weighted mean of the pixels around each cell, and the sum of those weights. */
function spread(
  values: Float32Array,
  places: Float32Array,
  by: Pixel,
  size: ImageSize,
): { means: Float32Array; cover: Float32Array } {
  const { rows, columns } = size;
  const means = new Float32Array(rows * columns);
  const cover = new Float32Array(rows * columns);
  for (let at = 0; at < values.length; at++) {
    const x = places[2 * at] + by.x;
    const y = places[2 * at + 1] + by.y;
    if (!(x >= 0 && x < columns - 1 && y >= 0 && y < rows - 1)) continue;
    const cell = (y | 0) * columns + (x | 0);
    const right = x - (x | 0);
    const down = y - (y | 0);
    const corner = right * down;
    const value = values[at];
    cover[cell] += 1 - right - down + corner;
    cover[cell + 1] += right - corner;
    cover[cell + columns] += down - corner;
    cover[cell + columns + 1] += corner;
    means[cell] += value * (1 - right - down + corner);
    means[cell + 1] += value * (right - corner);
    means[cell + columns] += value * (down - corner);
    means[cell + columns + 1] += value * corner;
  }
  for (let at = 0; at < means.length; at++) if (cover[at] > 0) means[at] /= cover[at];
  return { means, cover };
}
