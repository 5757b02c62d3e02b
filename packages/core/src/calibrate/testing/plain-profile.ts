import type { View } from '../../geometry';
import type { Cells } from '../cells';
import type { EpipolarFrame } from '../../geometry/epipolar';
import { componentOfRays, MARGIN, profileOf, type Profile, type RowGrid } from '../profile';

export function iodineProfile(
  cells: Cells,
  view: View,
  frame: EpipolarFrame,
  grid: RowGrid,
): Profile {
  const halfRows = new Float32Array(2 * (grid.count + MARGIN));
  const rows = rowsOf(cells.pixels, view, frame, grid);
  for (let cell = 0; cell < rows.length; cell++) {
    const place = 2 * rows[cell] + MARGIN;
    if (!(place >= 0 && place < halfRows.length - 1)) continue;
    const below = place | 0;
    const upper = (place - below) * cells.iodine[cell];
    halfRows[below] += cells.iodine[cell] - upper;
    halfRows[below + 1] += upper;
  }
  return profileOf(halfRows, rowsOf(cells.exits, view, frame, grid), view, grid);
}

function rowsOf(
  pixels: Float32Array,
  view: View,
  frame: EpipolarFrame,
  grid: RowGrid,
): Float32Array {
  const [acrossX, acrossY, across0] = componentOfRays(view, frame.across);
  const [inwardX, inwardY, inward0] = componentOfRays(view, frame.inward);
  const perRadian = frame.reachMm / grid.stepMm;
  const middle = (grid.count - 1) / 2;
  const rows = new Float32Array(pixels.length / 2);
  for (let at = 0; at < rows.length; at++) {
    const x = pixels[2 * at];
    const y = pixels[2 * at + 1];
    const a = acrossX * x + acrossY * y + across0;
    const b = inwardX * x + inwardY * y + inward0;
    // Padé's arctangent of a / b is several times quicker, and errs alike in both views.
    const angle = (a * (15 * b * b + 4 * a * a)) / (b * (15 * b * b + 9 * a * a));
    rows[at] = angle * perRadian + middle;
  }
  return rows;
}
