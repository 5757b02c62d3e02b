import type { ImageSize, View } from '../../../geometry';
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

/** Each pixel is shared among the four nearest cells, which keeps its iodine and its place. */
export function rectify(
  plane: TimedPlane,
  timesS: readonly number[],
  pencil: Pencil,
  side: number,
): RectifiedRun {
  const size = { rows: pencil.rows.count, columns: pencil.columns[side].count };
  const targets = mapPixels(plane.view, pencil, side);
  const cover = spread(new Float32Array(targets.cells.length).fill(1), targets, size);
  const middle = cover.reduce((sum, c) => sum + c * c, 0) / cover.reduce((sum, c) => sum + c, 0);
  const seen = new Uint8Array(cover.length);
  for (let at = 0; at < seen.length; at++) seen[at] = cover[at] > LEAST_COVER * middle ? 1 : 0;

  const groups = groupFrames(timesS);
  const frames = groups.map((group) => {
    const members = group.map((frame) => plane.subtracted.frames[frame]);
    const sums = spread(members.length > 1 ? meanOfFrames(members) : members[0], targets, size);
    for (let at = 0; at < sums.length; at++) sums[at] = seen[at] ? sums[at] / cover[at] : 0;
    return sums;
  });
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

/** For each pixel, the cell above and left of it (-1 outside), and how far beyond that it lies. */
interface Targets {
  cells: Int32Array;
  right: Float32Array;
  down: Float32Array;
}

function mapPixels(view: View, pencil: Pencil, side: number): Targets {
  const count = view.rows * view.columns;
  const cells = new Int32Array(count).fill(-1);
  const [right, down] = [new Float32Array(count), new Float32Array(count)];
  const [rows, columns] = [pencil.rows.count, pencil.columns[side].count];
  for (let y = 0; y < view.rows; y++) {
    let to = placeInPencil(pencil, side, view, { x: 0, y });
    for (let start = 0; start < view.columns; start += EXACT_EVERY_PX) {
      const from = to;
      to = placeInPencil(pencil, side, view, { x: start + EXACT_EVERY_PX, y });
      for (let x = start; x < Math.min(start + EXACT_EVERY_PX, view.columns); x++) {
        const share = (x - start) / EXACT_EVERY_PX;
        const column = from.x + share * (to.x - from.x);
        const row = from.y + share * (to.y - from.y);
        if (!(column >= 0 && column < columns - 1 && row >= 0 && row < rows - 1)) continue;
        const at = y * view.columns + x;
        cells[at] = Math.floor(row) * columns + Math.floor(column);
        right[at] = column - Math.floor(column);
        down[at] = row - Math.floor(row);
      }
    }
  }
  return { cells, right, down };
}

function spread(
  values: Float32Array,
  { cells, right, down }: Targets,
  size: ImageSize,
): Float32Array {
  const { rows, columns } = size;
  const sums = new Float32Array(rows * columns);
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (cell < 0) continue;
    const lower = values[at] * down[at];
    const upper = values[at] - lower;
    sums[cell] += upper - upper * right[at];
    sums[cell + 1] += upper * right[at];
    sums[cell + columns] += lower - lower * right[at];
    sums[cell + columns + 1] += lower * right[at];
  }
  return sums;
}
