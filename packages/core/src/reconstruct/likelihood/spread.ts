import { dot, type Vec3 } from '../../geometry';
import type { ReconstructionSettings } from '../settings';
import type { Volume } from '../volume';
import type { Match } from './matches';

export interface SpreadSettings {
  distanceRule: ReconstructionSettings['distanceRule'];
  voxelMm: number;
  /** The paper's R. If left out, it follows each vessel's radius. */
  reachMm?: number;
}

/** 128 MB of likelihoods, and a texture that any graphics card takes. */
export const MOST_VOXELS = 2 ** 25;
/** Makes the paper's iso-surface, V = 0.6, the wall of a vessel that is certain. */
const REACH_PER_RADIUS = 1 / (1 - 0.6);
/** No artery of the head is wider; a wider fit is a sac or a tangle, and no tube. */
const WIDEST_RADIUS_MM = 4;

/** Equation 1: each voxel takes the best D x C of the matches near it. Cropped to the matches. */
export function spreadMatches(matches: readonly Match[], settings: SpreadSettings): Volume {
  const { voxelMm, distanceRule } = settings;
  // A tube thinner than a voxel would break into beads.
  const reachOf = ({ radiusMm }: Match): number =>
    settings.reachMm ?? REACH_PER_RADIUS * Math.max(voxelMm, Math.min(radiusMm, WIDEST_RADIUS_MM));
  const [low, high] = bounds(matches, reachOf);
  const first = low.map((mm) => Math.floor(mm / voxelMm));
  const [nx, ny, nz] = high.map((mm, axis) => Math.ceil(mm / voxelMm) - first[axis] + 1);
  if (nx * ny * nz > MOST_VOXELS) {
    const growth = Math.max(1.02, Math.cbrt((nx * ny * nz) / MOST_VOXELS));
    const coarserMm = Math.ceil(100 * voxelMm * growth) / 100;
    return spreadMatches(matches, { ...settings, voxelMm: coarserMm });
  }
  const volume: Volume = {
    size: [nx, ny, nz],
    voxelMm,
    originMm: [first[0] * voxelMm, first[1] * voxelMm, first[2] * voxelMm],
    values: new Float32Array(nx * ny * nz),
  };
  for (const match of bestInEachVoxel(matches, volume)) {
    stamp(volume, match, reachOf(match), distanceRule === 'average');
  }
  return volume;
}

/** How far along an axis a point can be from a match, in reaches, and still be near both rays. */
function extent({ rays: [a, b] }: Match, axis: number): number {
  const cosine = dot(a, b);
  const inPlane = (Math.abs(a[axis]) + Math.abs(b[axis])) ** 2;
  const acrossPlane =
    1 - cosine ** 2 - a[axis] ** 2 - b[axis] ** 2 + 2 * cosine * a[axis] * b[axis];
  return Math.sqrt((inPlane + acrossPlane) / (1 - cosine ** 2));
}

/** The average rule lets one distance reach 2R while the other is 0. */
function averageExtent(match: Match, axis: number): number {
  const [a, b] = match.rays;
  const alongRay = (2 * Math.max(Math.abs(a[axis]), Math.abs(b[axis]))) ** 2;
  const square = extent(match, axis) ** 2;
  const inPlane = (Math.abs(a[axis]) + Math.abs(b[axis])) ** 2;
  return Math.sqrt(square + (alongRay - inPlane) / (1 - dot(a, b) ** 2));
}

function bounds(matches: readonly Match[], reachOf: (match: Match) => number): number[][] {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const match of matches) {
    const reachMm = reachOf(match);
    for (let axis = 0; axis < 3; axis++) {
      const margin = reachMm * extent(match, axis);
      low[axis] = Math.min(low[axis], match.position[axis] - margin);
      high[axis] = Math.max(high[axis], match.position[axis] + margin);
    }
  }
  return [low, high];
}

/** Both views find each point, and more finely than the voxels can show. */
function bestInEachVoxel(matches: readonly Match[], volume: Volume): Iterable<Match> {
  const { originMm, voxelMm, size } = volume;
  const cell = (position: Vec3, axis: number): number =>
    Math.round((position[axis] - originMm[axis]) / voxelMm);
  const best = new Map<number, Match>();
  for (const match of matches) {
    const { position } = match;
    const index = (cell(position, 2) * size[1] + cell(position, 1)) * size[0] + cell(position, 0);
    if (match.confidence > (best.get(index)?.confidence ?? 0)) best.set(index, match);
  }
  return best.values();
}

/**
 * Equations 2 and 3. A voxel's distance from a point in an image, divided by the voxel's own
 * magnification, is its distance from that point's ray.
 */
function stamp(volume: Volume, match: Match, reachMm: number, isAverage: boolean): void {
  const { size, originMm, voxelMm, values } = volume;
  const { position, rays, confidence } = match;
  const reach = reachMm / voxelMm;
  const centre = position.map((mm, axis) => (mm - originMm[axis]) / voxelMm);
  const half = centre.map((_, axis) => reach * (isAverage ? averageExtent : extent)(match, axis));
  const [x0, y0, z0] = centre.map((at, axis) => Math.max(0, Math.ceil(at - half[axis])));
  const [x1, y1, z1] = centre.map((at, axis) =>
    Math.min(size[axis] - 1, Math.floor(at + half[axis])),
  );
  const [[ax, ay, az], [bx, by, bz]] = rays;
  const [cx, cy, cz] = centre;
  const fall = confidence / reach;
  for (let z = z0; z <= z1; z++) {
    for (let y = y0; y <= y1; y++) {
      const row = (z * size[1] + y) * size[0];
      const offRow = (y - cy) * (y - cy) + (z - cz) * (z - cz);
      const rowA = (y - cy) * ay + (z - cz) * az;
      const rowB = (y - cy) * by + (z - cz) * bz;
      for (let x = x0; x <= x1; x++) {
        const dx = x - cx;
        const square = offRow + dx * dx;
        const alongA = rowA + dx * ax;
        const alongB = rowB + dx * bx;
        const toA = Math.abs(square - alongA * alongA);
        const toB = Math.abs(square - alongB * alongB);
        const distance = isAverage
          ? (Math.sqrt(toA) + Math.sqrt(toB)) / 2
          : Math.sqrt((toA + toB + Math.abs(toA - toB)) / 2);
        const value = confidence - fall * distance;
        if (value > values[row + x]) values[row + x] = value;
      }
    }
  }
}
