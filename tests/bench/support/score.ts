import { addScaled, distance, subtract, type Vec3 } from '@vessel3d/core/geometry';
import type { Volume } from '@vessel3d/core/projector';
import type { VesselTree } from '@vessel3d/core/vessel';

/** The paper's iso-surface. */
export const LIKELY = 0.6;
/** A likely voxel further than this from every true centerline is a ghost. */
export const GHOST_MM = 3;
/** Fine enough that the distance to these points is the distance to the line. */
const STEP_MM = 0.25;

/** Points at equal steps along the tree, so that a share of them is a share of its length. */
export function centerlinePoints({ nodes }: VesselTree): Vec3[] {
  const points: Vec3[] = [];
  let aheadMm = 0;
  for (const { position, parent } of nodes) {
    if (parent < 0) continue;
    const from = nodes[parent].position;
    const lengthMm = distance(from, position);
    for (; aheadMm < lengthMm; aheadMm += STEP_MM) {
      points.push(addScaled(from, subtract(position, from), aheadMm / lengthMm));
    }
    aheadMm -= lengthMm;
  }
  return points;
}

export type Grid = Omit<Volume, 'values'>;

/** Visits each voxel whose centre is within `radiusMm` of the point. */
function forVoxelsNear(
  { size, originMm, voxelMm }: Grid,
  point: Vec3,
  radiusMm: number,
  visit: (index: number, distanceMm: number) => void,
): void {
  const reach = radiusMm / voxelMm;
  const [cx, cy, cz] = point.map((mm, axis) => (mm - originMm[axis]) / voxelMm);
  for (let z = Math.max(0, Math.ceil(cz - reach)); z <= cz + reach && z < size[2]; z++) {
    for (let y = Math.max(0, Math.ceil(cy - reach)); y <= cy + reach && y < size[1]; y++) {
      for (let x = Math.max(0, Math.ceil(cx - reach)); x <= cx + reach && x < size[0]; x++) {
        const away = Math.sqrt((x - cx) * (x - cx) + (y - cy) * (y - cy) + (z - cz) * (z - cz));
        if (away <= reach) visit((z * size[1] + y) * size[0] + x, away * voxelMm);
      }
    }
  }
}

/** Each voxel's distance from the nearest point; Infinity beyond `GHOST_MM`. */
export function distancesFrom(points: readonly Vec3[], grid: Grid): Float32Array {
  const distances = new Float32Array(grid.size[0] * grid.size[1] * grid.size[2]).fill(Infinity);
  const keepNearest = (index: number, distanceMm: number): void => {
    if (distanceMm < distances[index]) distances[index] = distanceMm;
  };
  for (const point of points) forVoxelsNear(grid, point, GHOST_MM, keepNearest);
  return distances;
}

export interface Agreement {
  /** The shares of the true centerline within 1 mm and 2 mm of a likely voxel. */
  within1Mm: number;
  within2Mm: number;
  /** The share of the likely voxels that are ghosts. */
  ghosts: number;
}

/** Here a voxel is likely when it is above 0.6 of the volume's maximum. */
export function agreement(volume: Volume, truth: VesselTree): Agreement {
  const { values } = volume;
  const points = centerlinePoints(truth);
  const distances = distancesFrom(points, volume);
  let maximum = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > maximum) maximum = values[i];
  const level = LIKELY * maximum;
  let [likely, ghosts] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= level) continue;
    likely++;
    if (distances[i] > GHOST_MM) ghosts++;
  }
  const nearestMm = points.map((point) => {
    let nearest = Infinity;
    forVoxelsNear(volume, point, 2, (index, distanceMm) => {
      if (values[index] > level) nearest = Math.min(nearest, distanceMm);
    });
    return nearest;
  });
  const within = (mm: number): number => nearestMm.filter((d) => d <= mm).length / points.length;
  return { within1Mm: within(1), within2Mm: within(2), ghosts: ghosts / likely };
}
