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

/** The stored value of a voxel of 1, in the saved object and on the screen alike. */
export const STORED_FOR_ONE = 1000;

export function storedValues({ size, values }: Volume): Uint16Array<ArrayBuffer> {
  if (!values.length || values.length !== size[0] * size[1] * size[2]) {
    throw new Error(`A volume of ${size.join(' x ')} voxels cannot hold ${values.length} values`);
  }
  const stored = new Uint16Array(values.length);
  for (const at of filledVoxels(values))
    stored[at] = Math.round(Math.min(1, values[at]) * STORED_FOR_ONE);
  return stored;
}

const filled = new WeakMap<Volume['values'], number[]>();

/** The few voxels above 0 in a finished volume. They are looked for once. */
export function filledVoxels(values: Volume['values']): readonly number[] {
  const known = filled.get(values);
  if (known) return known;
  const voxels: number[] = [];
  for (let at = 0; at < values.length; at++) if (values[at] > 0) voxels.push(at);
  filled.set(values, voxels);
  return voxels;
}
