import type { Volume } from '@vessel3d/core/projector';
import type { VesselTree } from '@vessel3d/core/vessel';
import { centerlinePoints, distancesFrom, GHOST_MM, LIKELY, type Grid } from './score';

/** Half a voxel's diagonal: every voxel that a centerline passes through is this near to it. */
const CENTERLINE_MM = 0.87;

export interface GhostCount {
  ghosts: number;
  /** The shares of the centerline voxels with V above 0.6, and above the paper's 0.4. */
  above06: number;
  above04: number;
}

/** Table I's counts for one tree, for volumes whose voxels lie on whole millimetres. */
export class GhostCounter {
  /** Holds the tree and all that is near it. */
  readonly grid: Grid;
  readonly centerlineVoxels: number;
  private readonly distances: Float32Array;

  constructor(tree: VesselTree) {
    const points = centerlinePoints(tree);
    const along = (axis: number): Float64Array => Float64Array.from(points, (p) => p[axis]).sort();
    const axes = [along(0), along(1), along(2)];
    const [x, y, z] = axes.map((sorted) => Math.floor(sorted[0] - GHOST_MM));
    const [nx, ny, nz] = axes.map(
      (sorted) => Math.ceil(sorted[sorted.length - 1] - sorted[0]) + 2 * GHOST_MM + 2,
    );
    this.grid = { size: [nx, ny, nz], originMm: [x, y, z], voxelMm: 1 };
    this.distances = distancesFrom(points, this.grid);
    this.centerlineVoxels = 0;
    for (const distanceMm of this.distances)
      if (distanceMm <= CENTERLINE_MM) this.centerlineVoxels++;
  }

  count({ size, originMm, voxelMm, values }: Volume): GhostCount {
    if (voxelMm !== 1) throw new Error(`Table I needs voxels of 1 mm, not ${voxelMm} mm`);
    const [dx, dy, dz] = originMm.map((mm, axis) => mm - this.grid.originMm[axis]);
    let [ghosts, above06, above04] = [0, 0, 0];
    for (let i = 0; i < values.length; i++) {
      if (values[i] <= 0.4) continue;
      const row = Math.floor(i / size[0]);
      const [x, y, z] = [i % size[0], row % size[1], Math.floor(row / size[1])];
      const distanceMm = this.distanceAt(x + dx, y + dy, z + dz);
      if (distanceMm <= CENTERLINE_MM) above04++;
      if (values[i] <= LIKELY) continue;
      if (distanceMm <= CENTERLINE_MM) above06++;
      if (distanceMm > GHOST_MM) ghosts++;
    }
    const total = this.centerlineVoxels;
    return { ghosts, above06: above06 / total, above04: above04 / total };
  }

  private distanceAt(x: number, y: number, z: number): number {
    const [nx, ny, nz] = this.grid.size;
    if (x < 0 || y < 0 || z < 0 || x >= nx || y >= ny || z >= nz) return Infinity;
    return this.distances[(z * ny + y) * nx + x];
  }
}
