import { meshOf, type Mesh } from '../projector';
import type { VesselModel } from '../vessel';

const meshes = new WeakMap<VesselModel, Mesh>();

/** The model's mesh, made once for all its outputs. It is shared, so it must not be transferred. */
export function surfaceOf(model: VesselModel): Mesh {
  const mesh = meshes.get(model) ?? meshOf(model);
  meshes.set(model, mesh);
  return mesh;
}
