import { isUnscaled, type TreeResult } from '../findings';
import { voxelOwners, type Grid } from '../projector';
import { isVein, namedVessels, SURE, type VesselModel } from '../vessel';
import { letteredGrid } from './lettered-volume';

/** Some voxels of the saved volume, by their index in it. */
interface Voxels<Value> {
  grid: Grid;
  values: Map<number, Value>;
}

export type SegmentName = 'arteries' | 'veins' | 'regions' | 'nidus' | 'doubtful';

/** A number is a place in `namedVessels`. */
export function segmentVoxels(result: TreeResult): Voxels<SegmentName | number> {
  const { model } = result;
  const named = new Map(
    namedVessels(model.tree).flatMap(({ nodes }, at) => nodes.map((node) => [node, at])),
  );
  return lumenVoxels<SegmentName | number>(result, (owner) => {
    if (owner < 0) return model.regions[-1 - owner].isNidus ? 'nidus' : 'regions';
    const node = model.tree.nodes[owner];
    if (node.confidence < SURE) return 'doubtful';
    return named.get(owner) ?? (isVein(node) ? 'veins' : 'arteries');
  });
}

/** In seconds, for the voxels that have one. */
export function arrivalVoxels(result: TreeResult): Voxels<number> {
  const { tree, regions } = result.model;
  return lumenVoxels(result, (owner) => (tree.nodes[owner] ?? regions[-1 - owner]).arrivalS);
}

const owners = new WeakMap<VesselModel, Voxels<number>>();

function lumenVoxels<Value>(
  { model, report }: TreeResult,
  valueOf: (owner: number) => Value | null,
): Voxels<Value> {
  const owned = owners.get(model) ?? voxelOwners(model);
  owners.set(model, owned);
  const lettered = isUnscaled(report) ? letteredGrid(owned.grid) : null;
  const values = new Map<number, Value>();
  for (const [voxel, owner] of owned.values) {
    const value = valueOf(owner);
    if (value !== null) values.set(lettered?.voxelOf(voxel) ?? voxel, value);
  }
  return { grid: (lettered ?? owned).grid, values };
}
