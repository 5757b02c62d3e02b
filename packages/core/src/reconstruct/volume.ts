import type { Vec3 } from '../geometry';

/** Cubic voxels along the patient's axes. x varies fastest in `values`, then y, then z. */
export interface Volume {
  size: readonly [x: number, y: number, z: number];
  voxelMm: number;
  /** The centre of the first voxel. */
  originMm: Vec3;
  /** 0 to 1. */
  values: Float32Array;
}
