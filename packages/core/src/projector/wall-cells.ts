import type { DistanceGrid } from './distance-grid';

/** A cell is named by its lowest corner. Corner c lies (c & 1, c >> 1 & 1, c >> 2) from it. */
export const CORNERS = 8;
const ALL_CORNERS = 0xff;
const JUST_INSIDE_MM = -1e-3;

/** Fills `slots` with a cell's corners. Gives a bit for each one that is inside. */
export function readCell(
  grid: DistanceGrid,
  x: number,
  y: number,
  z: number,
  slots: Int32Array,
): number {
  let inside = 0;
  for (let corner = 0; corner < CORNERS; corner++) {
    slots[corner] = grid.slotAt(x + (corner & 1), y + ((corner >> 1) & 1), z + (corner >> 2));
    if (grid.outsideMm[slots[corner]] < 0) inside |= 1 << corner;
  }
  return inside;
}

/** Whether these corners are joined by the cell's edges. */
function hangTogether(corners: number): boolean {
  let reached = corners & -corners;
  for (let step = 0; step < CORNERS * CORNERS; step++) {
    const corner = step % CORNERS;
    if (!((reached >> corner) & 1)) continue;
    for (const axis of [1, 2, 4]) reached |= corners & (1 << (corner ^ axis));
  }
  return reached === corners;
}

const FACES = [0x0f, 0xf0, 0x33, 0xcc, 0x55, 0xaa];

/** By inside corners: whether lumen or its surroundings touch only at an edge or a corner. */
const IS_PINCHED = Array.from({ length: ALL_CORNERS + 1 }, (_, inside) =>
  [ALL_CORNERS, ...FACES].some(
    (part) => !hangTogether(inside & part) || !hangTogether(~inside & part),
  ),
);

/**
 * The cells that the wall passes through, three numbers each. Pinches are filled in the grid first,
 * so that every edge of the surface lies between exactly two faces.
 */
export function wallCells(grid: DistanceGrid): number[] {
  const { inside, outsideMm } = grid;
  const slots = new Int32Array(CORNERS);
  const isSeen = new Uint8Array(outsideMm.length);
  const cells: number[] = [];
  const stampedCount = inside.length;
  for (let at = 0; at < inside.length; at += 3) {
    for (let corner = 0; corner < CORNERS; corner++) {
      const x = inside[at] - (corner & 1);
      const y = inside[at + 1] - ((corner >> 1) & 1);
      const z = inside[at + 2] - (corner >> 2);
      const slot = grid.slotAt(x, y, z);
      // A sample that was filled in changes cells that have been seen.
      if (isSeen[slot] && at < stampedCount) continue;
      if (!isSeen[slot]) cells.push(x, y, z);
      isSeen[slot] = 1;
      while (IS_PINCHED[readCell(grid, x, y, z, slots)]) {
        const filled = nearestOutside(outsideMm, slots);
        outsideMm[slots[filled]] = JUST_INSIDE_MM;
        if (grid.nearest[slots[filled]] < 0) {
          grid.nearest[slots[filled]] = grid.nearest[slots[corner]];
        }
        inside.push(x + (filled & 1), y + ((filled >> 1) & 1), z + (filled >> 2));
      }
    }
  }
  const crossed: number[] = [];
  for (let at = 0; at < cells.length; at += 3) {
    if (readCell(grid, cells[at], cells[at + 1], cells[at + 2], slots) === ALL_CORNERS) continue;
    crossed.push(cells[at], cells[at + 1], cells[at + 2]);
  }
  return crossed;
}

function nearestOutside(outsideMm: Float32Array, slots: Int32Array): number {
  let best = -1;
  slots.forEach((slot, corner) => {
    if (outsideMm[slot] < 0) return;
    if (best < 0 || outsideMm[slot] < outsideMm[slots[best]]) best = corner;
  });
  return best;
}
