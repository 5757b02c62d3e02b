import { contours } from 'd3-contour';
import type { TreeResult } from '../findings';
import { add, inTurn, inverseOf, movedBy, type Motion, type Vec3 } from '../geometry';
import { spacingsMm, type ScanGrid } from '../scan';
import { outwardShare, wallOf, type Lesion } from '../vessel';
import { segmentVoxels, type SegmentName } from './voxels';

/** A lesion's outline is sampled this finely. */
const CONTOUR_STEP_MM = 0.25;

/** The segment of each of a scan's voxels whose centre is lumen, by its index in the scan. */
export function segmentsOnScan(
  result: TreeResult,
  scan: ScanGrid,
  toScan: Motion,
): Map<number, SegmentName | number> {
  const { grid, values } = segmentVoxels(result);
  const [columns, rows] = grid.size;
  const toIndex = inTurn(toScan, inverseOf(scan.toPatient));
  const toRuns = inverseOf(toIndex);
  const ownAt = (point: Vec3): number => {
    const [x, y, z] = point.map((mm, axis) =>
      Math.round((mm - grid.originMm[axis]) / grid.voxelMm),
    );
    return (z * rows + y) * columns + x;
  };
  const segments = new Map<number, SegmentName | number>();
  function mark([i, j, k]: Vec3, name: SegmentName | number | undefined): void {
    const isInside = [i, j, k].every((at, axis) => at >= 0 && at < scan.size[axis]);
    if (isInside && name !== undefined)
      segments.set((k * scan.size[1] + j) * scan.size[0] + i, name);
  }
  const [reachI, reachJ, reachK] = spacingsMm(scan).map((mm) => grid.voxelMm / mm);
  for (const [voxel, name] of values) {
    const steps = [
      voxel % columns,
      Math.floor(voxel / columns) % rows,
      Math.floor(voxel / columns / rows),
    ];
    const [x, y, z] = steps.map((step) => step * grid.voxelMm);
    const [i0, j0, k0] = movedBy(toIndex, add(grid.originMm, [x, y, z]));
    for (let k = Math.ceil(k0 - reachK); k <= k0 + reachK; k++) {
      for (let j = Math.ceil(j0 - reachJ); j <= j0 + reachJ; j++) {
        for (let i = Math.ceil(i0 - reachI); i <= i0 + reachI; i++)
          if (ownAt(movedBy(toRuns, [i, j, k])) === voxel) mark([i, j, k], name);
      }
    }
  }
  // A vessel that is finer than the scan's voxels would fall between their centres.
  for (const { position } of result.model.tree.nodes) {
    const [i, j, k] = movedBy(toIndex, position).map(Math.round);
    mark([i, j, k], values.get(ownAt(position)));
  }
  return segments;
}

export interface SliceOutline {
  slice: number;
  /** A closed polygon in the scan's LPS. */
  points: Vec3[];
}

/** Where a sac or a nidus cuts each slice of a scan. */
export function outlinesOnScan(lesion: Lesion, scan: ScanGrid, toScan: Motion): SliceOutline[] {
  const toIndex = inTurn(toScan, inverseOf(scan.toPatient));
  const toRuns = inverseOf(toIndex);
  const wall = wallOf(lesion).map((point) => movedBy(toIndex, point));
  const [[left, right], [top, bottom], [first, last]] = [0, 1, 2].map((axis) => {
    const along = wall.map((point) => point[axis]);
    return [Math.floor(Math.min(...along)) - 2, Math.ceil(Math.max(...along)) + 2];
  });
  const step = CONTOUR_STEP_MM / spacingsMm(scan)[0];
  const [columns, rows] = [right - left, bottom - top].map((span) => Math.ceil(span / step));
  const outlines: SliceOutline[] = [];
  for (let slice = Math.max(0, first); slice <= Math.min(last, scan.size[2] - 1); slice++) {
    const place = (column: number, row: number): Vec3 => [
      left + column * step,
      top + row * step,
      slice,
    ];
    const depths = Array.from(
      { length: columns * rows },
      (_, at) =>
        -outwardShare(lesion, movedBy(toRuns, place(at % columns, Math.floor(at / columns)))),
    );
    for (const ring of contours().size([columns, rows]).contour(depths, -1).coordinates.flat()) {
      // The library puts a sample in the middle of its cell, and repeats a ring's first point.
      const points = ring
        .slice(1)
        .map(([x, y]) => movedBy(scan.toPatient, place(x - 0.5, y - 0.5)));
      outlines.push({ slice, points });
    }
  }
  return outlines;
}
