import { dot, mmPerPixelAt, type Vec3, type View } from '../geometry';
import { clamp, floatImage, type FloatImage } from '../image';
import type { Cells } from './cells';
import type { Pencil } from './correction';

/** Evenly spaced epipolar planes, centred on the one through the isocentre. */
export interface RowGrid {
  count: number;
  stepMm: number;
}

/** The iodine in each epipolar plane (a row) at each instant (a column). Both views have the same. */
export interface Profile extends FloatImage {
  /** For each row, 1 within the image's field, falling to 0 where the vessels run out of it. */
  seen: Float32Array;
}

/** Vessels that cross the field's edge end the profile there, if no more than this lies beyond. */
const MOST_BEYOND_EDGE = 0.04;
/** A binomial of half rows: it hides the cells' own grid, which would beat against the rows. */
const HALF_ROW_KERNEL = [1, 8, 28, 56, 70, 56, 28, 8, 1].map((weight) => weight / 256);

export function iodineProfile(cells: Cells, view: View, pencil: Pencil, grid: RowGrid): Profile {
  const { iodine } = cells;
  const instants = cells.timesS.length;
  const margin = HALF_ROW_KERNEL.length >> 1;
  const halfRows = 2 * (grid.count + margin);
  const sums = new Float32Array(halfRows * instants);
  const rows = rowsOf(cells.pixels, view, pencil, grid);
  for (let cell = 0; cell < rows.length; cell++) {
    const place = 2 * rows[cell] + margin;
    if (!(place >= 0 && place < halfRows - 1)) continue;
    const upperShare = place - Math.floor(place);
    let to = Math.floor(place) * instants;
    for (let from = cell * instants, end = from + instants; from < end; from++, to++) {
      const upper = upperShare * iodine[from];
      sums[to] += iodine[from] - upper;
      sums[to + instants] += upper;
    }
  }
  const profile = floatImage({ rows: grid.count, columns: instants });
  const { values } = profile;
  const pixelAreaMm2 = mmPerPixelAt(view, [0, 0, 0]) ** 2;
  for (let tap = 0; tap < HALF_ROW_KERNEL.length; tap++) {
    const weight = HALF_ROW_KERNEL[tap] * pixelAreaMm2;
    for (let row = 0, to = 0; row < grid.count; row++) {
      let from = (2 * row + tap) * instants;
      for (const end = to + instants; to < end;) values[to++] += weight * sums[from++];
    }
  }
  return { ...profile, seen: seenRows(profile, rowsOf(cells.exits, view, pencil, grid)) };
}

function rowsOf(pixels: Float32Array, view: View, pencil: Pencil, grid: RowGrid): Float32Array {
  const [acrossX, acrossY, across0] = componentOfRays(view, pencil.across);
  const [inwardX, inwardY, inward0] = componentOfRays(view, pencil.inward);
  const perRadian = pencil.reachMm / grid.stepMm;
  const rows = new Float32Array(pixels.length / 2);
  for (let at = 0; at < rows.length; at++) {
    const x = pixels[2 * at];
    const y = pixels[2 * at + 1];
    const slope = (acrossX * x + acrossY * y + across0) / (inwardX * x + inwardY * y + inward0);
    rows[at] = Math.atan(slope) * perRadian + (grid.count - 1) / 2;
  }
  return rows;
}

/** A trunk cut off by the image's edge is a strong step, which any other cut trunk would match. */
function seenRows({ rows, columns, values }: FloatImage, exitRows: Float32Array): Float32Array {
  const sofar = new Float32Array(rows);
  let total = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    for (const end = at + columns; at < end; at++) total += Math.abs(values[at]);
    sofar[row] = total;
  }
  let [first, last] = [-Infinity, Infinity];
  for (const row of exitRows) {
    const share = sofar[clamp(Math.round(row), 0, rows - 1)] / total;
    if (share < MOST_BEYOND_EDGE) first = Math.max(first, row);
    if (share > 1 - MOST_BEYOND_EDGE) last = Math.min(last, row);
  }
  const seen = new Float32Array(rows);
  for (let row = 0; row < rows; row++) seen[row] = clamp(Math.min(row - first, last - row), 0, 1);
  return seen;
}

/** The profile at other times, by a Catmull-Rom spline. Before and after the run it stands still. */
export function profileAt(
  profile: Profile,
  timesS: readonly number[],
  wantedS: readonly number[],
): Profile {
  const { rows, columns, values } = profile;
  if (columns === 1) return profile;
  const result = floatImage({ rows, columns: wantedS.length });
  wantedS.forEach((timeS, column) => {
    const before = clamp(
      timesS.findLastIndex((each) => each <= timeS),
      0,
      columns - 2,
    );
    const [earlier, after, later] = [
      Math.max(0, before - 1),
      before + 1,
      Math.min(columns - 1, before + 2),
    ];
    const spanS = timesS[after] - timesS[before];
    const u = clamp((timeS - timesS[before]) / spanS, 0, 1);
    const rise = u * u * (3 - 2 * u);
    const leaving = (u * (1 - u) ** 2 * spanS) / (timesS[after] - timesS[earlier]);
    const arriving = (u * u * (u - 1) * spanS) / (timesS[later] - timesS[before]);
    for (let row = 0, at = 0; row < rows; row++, at += columns) {
      result.values[row * wantedS.length + column] =
        (1 - rise - arriving) * values[at + before] +
        (rise + leaving) * values[at + after] -
        leaving * values[at + earlier] +
        arriving * values[at + later];
    }
  });
  return { ...result, seen: profile.seen };
}

export function rowOf({ columns, values }: FloatImage, row: number): Float32Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

/** The component along `axis` of the ray through (x, y) is [0] x + [1] y + [2]. */
function componentOfRays(view: View, axis: Vec3): Vec3 {
  const perColumn = dot(view.right, axis) * view.pixelSpacingMm[1];
  const perRow = dot(view.down, axis) * view.pixelSpacingMm[0];
  const atCentre = dot(view.beam, axis) * view.sourceToDetectorMm;
  const toCorner = (perColumn * (view.columns - 1) + perRow * (view.rows - 1)) / 2;
  return [perColumn, perRow, atCentre - toCorner];
}
