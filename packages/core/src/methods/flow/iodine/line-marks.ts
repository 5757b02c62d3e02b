import { mmPerPixelAt, pixelDistance, type ImageSize, type Pixel } from '../../../geometry';
import type { Centerline } from '../../../trace';
import type { TimedPlane } from '../../../calibrate';
import { placeInPencil, type Pencil } from './pencil';

/** 1 for each rectified pixel within `marginMm` of the lumen of one of the lines. */
export function markLines(
  { view }: TimedPlane,
  lines: readonly Centerline[],
  pencil: Pencil,
  side: number,
  marginMm: number,
): Uint8Array {
  const size = { rows: pencil.rows.count, columns: pencil.columns[side].count };
  const marks = new Uint8Array(size.rows * size.columns);
  const pixelMm = mmPerPixelAt(view, pencil.centre);
  for (const { points } of lines) {
    const places = points.map((point) => placeInPencil(pencil, side, view, point));
    places.forEach((to, index) => {
      const from = places[Math.max(index - 1, 0)];
      const radius = Math.max(1, (points[index].radiusPx * pixelMm + marginMm) / pencil.voxelMm);
      const steps = Math.ceil(pixelDistance(from, to) / radius) || 1;
      for (let step = 1; step <= steps; step++) {
        const share = step / steps;
        const centre = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
        markDisc(marks, size, centre, radius);
      }
    });
  }
  return marks;
}

function markDisc(
  marks: Uint8Array,
  { rows, columns }: ImageSize,
  { x, y }: Pixel,
  radius: number,
): void {
  for (let row = Math.max(0, Math.ceil(y - radius)); row <= Math.min(rows - 1, y + radius); row++) {
    const half = Math.sqrt(Math.max(0, radius ** 2 - (row - y) ** 2));
    const [first, last] = [
      Math.max(0, Math.ceil(x - half)),
      Math.min(columns - 1, Math.floor(x + half)),
    ];
    if (first <= last) marks.fill(1, row * columns + first, row * columns + last + 1);
  }
}
