import { clamp } from '../image';
import type { VesselModel } from '../vessel';
import { boundsOf, solidsOf, type Solid, type Vessels } from './solids';
import type { Volume } from './volume';

const VOXEL_MM = 0.4;
/** A wall fades over one voxel, so nothing lies further than this outside it. */
const MARGIN_MM = VOXEL_MM;
/** Half a face's diagonal: a vessel this wide has a voxel in every slice that it crosses. */
const LEAST_OWNED_RADIUS_MM = Math.SQRT1_2 * VOXEL_MM;

export type Grid = Omit<Volume, 'values'>;

const volumes = new WeakMap<VesselModel, Volume>();

/** A model's volume, made once for all its outputs. It is shared, so it must not be changed. */
export function volumeOf(model: VesselModel): Volume {
  const volume = volumes.get(model) ?? lumenVolume(model);
  volumes.set(model, volume);
  return volume;
}

/** The share of each voxel that is lumen, cropped to the vessels. */
export function lumenVolume(vessels: Vessels): Volume {
  const solids = solidsOf(vessels);
  const grid = gridAround(solids);
  const values = new Float32Array(grid.size[0] * grid.size[1] * grid.size[2]);
  forVoxelsNear(solids, grid, (solid, at, x, y, z) => {
    const outsideMm = solid.outsideMm(x, y, z, 0);
    if (outsideMm > 2 * MARGIN_MM) return;
    const share =
      solid.owner < 0
        ? vessels.regions[-1 - solid.owner].filledShare * clamp(0.5 - outsideMm / VOXEL_MM, 0, 1)
        : tubeShare(outsideMm, solid.radiusNear(x, y, z));
    // Memory that is never written costs nothing, and most of a volume is empty.
    if (share > 0 && share > values[at]) values[at] = share;
  });
  return { ...grid, values };
}

/** On the same grid: for each voxel whose centre is lumen, the `owner` of the solid that it lies deepest in. */
export function voxelOwners(vessels: Vessels): { grid: Grid; values: Map<number, number> } {
  const solids = solidsOf(vessels);
  const grid = gridAround(solids);
  const values = new Map<number, number>();
  const deepestMm = new Map<number, number>();
  forVoxelsNear(solids, grid, (solid, at, x, y, z) => {
    const mm = solid.outsideMm(x, y, z, LEAST_OWNED_RADIUS_MM);
    if (mm >= 0 || mm >= (deepestMm.get(at) ?? 0)) return;
    deepestMm.set(at, mm);
    values.set(at, solid.owner);
  });
  return { grid, values };
}

/** A vessel narrower than a voxel is drawn a voxel wide and fainter. Either way its area is kept. */
function tubeShare(outsideMm: number, radiusMm: number): number {
  const drawnMm = Math.max(radiusMm, VOXEL_MM / 2 + VOXEL_MM / 12);
  const middleMm = Math.sqrt(drawnMm ** 2 - VOXEL_MM ** 2 / 12);
  return (
    (radiusMm / drawnMm) ** 2 * clamp((middleMm - radiusMm - outsideMm) / VOXEL_MM + 0.5, 0, 1)
  );
}

/** The first and last voxel along each axis that a box and its margin touch, counted from the patient's origin. */
function spanOf({ low, high }: Pick<Solid, 'low' | 'high'>): number[][] {
  return low.map((mm, axis) => [
    Math.floor((mm - MARGIN_MM) / VOXEL_MM),
    Math.ceil((high[axis] + MARGIN_MM) / VOXEL_MM),
  ]);
}

/** Orthanc serves a binary segmentation's frames only if each row fills whole bytes. */
export const wholeBytes = (columns: number): number => 8 * Math.ceil(columns / 8);

function gridAround(solids: readonly Solid[]): Grid {
  const span = spanOf(boundsOf(solids));
  const [columns, rows, slices] = span.map(([first, last]) => last - first + 1);
  const [x, y, z] = span.map(([first]) => first * VOXEL_MM);
  return { size: [wholeBytes(columns), rows, slices], voxelMm: VOXEL_MM, originMm: [x, y, z] };
}

function forVoxelsNear(
  solids: readonly Solid[],
  { size, originMm }: Grid,
  visit: (solid: Solid, at: number, xMm: number, yMm: number, zMm: number) => void,
): void {
  const [x0, y0, z0] = originMm.map((mm) => Math.round(mm / VOXEL_MM));
  for (const solid of solids) {
    const [xs, ys, zs] = spanOf(solid);
    for (let z = zs[0]; z <= zs[1]; z++) {
      for (let y = ys[0]; y <= ys[1]; y++) {
        const start = ((z - z0) * size[1] + y - y0) * size[0] - x0;
        for (let x = xs[0]; x <= xs[1]; x++) {
          visit(solid, start + x, x * VOXEL_MM, y * VOXEL_MM, z * VOXEL_MM);
        }
      }
    }
  }
}
