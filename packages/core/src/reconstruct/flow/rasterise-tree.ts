import { dot, subtract, type Ball } from '../../geometry';
import { clamp } from '../../image';
import type { Lesion, VesselModel, VesselNode, VesselTree } from '../../tree';
import type { Volume } from '../volume';

const VOXEL_MM = 0.4;
/** A wall fades over one voxel, so nothing lies further than this outside it. */
const MARGIN_MM = VOXEL_MM;

/** The share of each voxel that is lumen, cropped to the vessels. */
export function rasteriseTree({ nodes }: VesselTree, regions: readonly Lesion[] = []): Volume {
  const volume = emptyVolumeAround({ nodes }, regions);
  for (const node of nodes) drawSegment(volume, nodes[node.parent] ?? node, node);
  for (const region of regions) drawLesion(volume, region);
  return volume;
}

const volumes = new WeakMap<VesselModel, Volume>();

/** A model's volume, made once for all its outputs. It is shared, so it must not be changed. */
export function volumeOf(model: VesselModel): Volume {
  const volume = volumes.get(model) ?? rasteriseTree(model.tree, model.regions);
  volumes.set(model, volume);
  return volume;
}

/** The voxels that `rasteriseTree` fills, all zero. */
export function emptyVolumeAround({ nodes }: VesselTree, regions: readonly Lesion[]): Volume {
  return emptyVolume([...nodes.map(ballOf), ...regions.map(ballRound)]);
}

const ballOf = ({ position, radiusMm }: VesselNode): Ball => ({ centre: position, radiusMm });
const ballRound = ({ centre, halfLengthsMm }: Lesion): Ball => ({
  centre,
  radiusMm: Math.max(...halfLengthsMm),
});

/** The first and last voxel along each axis that the balls touch, counted from the patient's origin. */
function boxOf(balls: readonly Ball[]): number[][] {
  return [0, 1, 2].map((axis) => {
    let [low, high] = balls.length ? [Infinity, -Infinity] : [0, 0];
    for (const { centre, radiusMm } of balls) {
      low = Math.min(low, centre[axis] - radiusMm - MARGIN_MM);
      high = Math.max(high, centre[axis] + radiusMm + MARGIN_MM);
    }
    return [Math.floor(low / VOXEL_MM), Math.ceil(high / VOXEL_MM)];
  });
}

function emptyVolume(balls: readonly Ball[]): Volume {
  const box = boxOf(balls);
  const [columns, rows, slices] = box.map(([first, last]) => last - first + 1);
  const [x, y, z] = box.map(([first]) => first * VOXEL_MM);
  return {
    size: [columns, rows, slices],
    voxelMm: VOXEL_MM,
    originMm: [x, y, z],
    values: new Float32Array(columns * rows * slices),
  };
}

function draw(
  volume: Volume,
  balls: readonly Ball[],
  shareAt: (x: number, y: number, z: number) => number,
): void {
  const { size, values } = volume;
  const [xs, ys, zs] = boxOf(balls);
  const [x0, y0, z0] = volume.originMm.map((mm) => Math.round(mm / VOXEL_MM));
  for (let z = zs[0]; z <= zs[1]; z++) {
    for (let y = ys[0]; y <= ys[1]; y++) {
      for (let x = xs[0]; x <= xs[1]; x++) {
        const share = shareAt(x * VOXEL_MM, y * VOXEL_MM, z * VOXEL_MM);
        const at = ((z - z0) * size[1] + y - y0) * size[0] + x - x0;
        // Memory that is never written costs nothing, and most of a volume is empty.
        if (share > 0 && share > values[at]) values[at] = share;
      }
    }
  }
}

function drawSegment(volume: Volume, start: VesselNode, end: VesselNode): void {
  const axis = subtract(end.position, start.position);
  const lengthSquared = dot(axis, axis) || 1;
  const [fromX, fromY, fromZ] = start.position;
  const beyondMm = Math.max(start.radiusMm, end.radiusMm) + MARGIN_MM + VOXEL_MM / 2;
  draw(volume, [ballOf(start), ballOf(end)], (x, y, z) => {
    const dx = x - fromX,
      dy = y - fromY,
      dz = z - fromZ;
    const share = clamp((dx * axis[0] + dy * axis[1] + dz * axis[2]) / lengthSquared, 0, 1);
    const square =
      (dx - share * axis[0]) ** 2 + (dy - share * axis[1]) ** 2 + (dz - share * axis[2]) ** 2;
    if (square > beyondMm * beyondMm) return 0;
    return lumenShare(Math.sqrt(square), start.radiusMm + share * (end.radiusMm - start.radiusMm));
  });
}

/** A vessel narrower than a voxel is drawn a voxel wide and fainter. Either way its area is kept. */
function lumenShare(fromAxisMm: number, radiusMm: number): number {
  const drawnMm = Math.max(radiusMm, VOXEL_MM / 2 + VOXEL_MM / 12);
  const middleMm = Math.sqrt(drawnMm ** 2 - VOXEL_MM ** 2 / 12);
  return (radiusMm / drawnMm) ** 2 * clamp((middleMm - fromAxisMm) / VOXEL_MM + 0.5, 0, 1);
}

function drawLesion(volume: Volume, region: Lesion): void {
  const { centre, axes, halfLengthsMm, filledShare } = region;
  draw(volume, [ballRound(region)], (x, y, z) => {
    const offset = subtract([x, y, z], centre);
    const outward = Math.hypot(...axes.map((axis, at) => dot(offset, axis) / halfLengthsMm[at]));
    const outsideMm = outward ? Math.hypot(...offset) * (1 - 1 / outward) : -Infinity;
    return filledShare * clamp(0.5 - outsideMm / VOXEL_MM, 0, 1);
  });
}
