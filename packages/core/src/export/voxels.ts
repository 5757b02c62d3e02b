import { isUnscaled, type TreeResult } from '../findings';
import { emptyVolumeAround } from '../reconstruct';
import { solidsOf } from '../render/solids';
import { isVein, namedVessels, SURE, type VesselModel } from '../tree';
import { letteredGrid, type Grid } from './lettered-volume';

/** Some voxels of the saved volume, by their index in it. */
interface Voxels<Value> {
  grid: Grid;
  values: Map<number, Value>;
}

export type SegmentName = 'arteries' | 'veins' | 'regions' | 'doubtful';

/** Half a face's diagonal: a vessel this wide has a voxel in every slice that it crosses. */
const LEAST_RADIUS_VOXELS = Math.SQRT1_2;

/** A number is a place in `namedVessels`. */
export function segmentVoxels(result: TreeResult): Voxels<SegmentName | number> {
  const { model } = result;
  const named = new Map(
    namedVessels(model.tree).flatMap(({ nodes }, at) => nodes.map((node) => [node, at])),
  );
  return lumenVoxels<SegmentName | number>(result, (owner) => {
    if (owner < 0) return 'regions';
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
  const owned = owners.get(model) ?? ownersOf(model);
  owners.set(model, owned);
  const lettered = isUnscaled(report) ? letteredGrid(owned.grid) : null;
  const values = new Map<number, Value>();
  for (const [voxel, owner] of owned.values) {
    const value = valueOf(owner);
    if (value !== null) values.set(lettered?.voxelOf(voxel) ?? voxel, value);
  }
  return { grid: (lettered ?? owned).grid, values };
}

/** For each voxel whose centre is lumen, the node or region that it lies deepest in. */
function ownersOf(model: VesselModel): Voxels<number> {
  const { size, voxelMm, originMm } = emptyVolumeAround(model.tree, model.regions);
  const leastRadiusMm = LEAST_RADIUS_VOXELS * voxelMm;
  const values = new Map<number, number>();
  const deepestMm = new Map<number, number>();
  for (const solid of solidsOf(model)) {
    const [xs, ys, zs] = originMm.map((firstMm, axis) => [
      Math.max(0, Math.ceil((solid.low[axis] - leastRadiusMm - firstMm) / voxelMm)),
      Math.min(size[axis] - 1, (solid.high[axis] + leastRadiusMm - firstMm) / voxelMm),
    ]);
    for (let z = zs[0]; z <= zs[1]; z++) {
      for (let y = ys[0]; y <= ys[1]; y++) {
        const [yMm, zMm] = [originMm[1] + y * voxelMm, originMm[2] + z * voxelMm];
        for (let x = xs[0]; x <= xs[1]; x++) {
          const mm = solid.outsideMm(originMm[0] + x * voxelMm, yMm, zMm, leastRadiusMm);
          const at = (z * size[1] + y) * size[0] + x;
          if (mm >= 0 || mm >= (deepestMm.get(at) ?? 0)) continue;
          deepestMm.set(at, mm);
          values.set(at, solid.owner);
        }
      }
    }
  }
  return { grid: { size, voxelMm, originMm }, values };
}
