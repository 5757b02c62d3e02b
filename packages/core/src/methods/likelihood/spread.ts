import type { LikelihoodSettings } from './settings';
import type { Volume } from '../../projector';
import type { Matches } from './matches';
import { larger, quantile } from './numbers';
import { SPREAD } from './tuning';

export interface SpreadSettings {
  distanceRule: LikelihoodSettings['distanceRule'];
  voxelMm: number;
  /** The paper's R. If left out, it follows each vessel's radius. */
  reachMm?: number;
}

/** How far each match reaches: R, and the half sides of the box outside which its D is 0. */
interface Reaches {
  reachMm: Float32Array;
  halfSideMm: Float32Array;
}

/** Equation 1: each voxel takes the best D x C of the matches near it. Cropped to the matches. */
export function spreadMatches(matches: Matches, settings: SpreadSettings): Volume {
  const { voxelMm } = settings;
  const reaches = measureReaches(matches, settings);
  const [x, y, z] = [0, 1, 2].map((axis) => voxelsAlong(axis, matches, reaches, voxelMm));
  const voxels = x.count * y.count * z.count;
  if (voxels > SPREAD.mostVoxels) {
    const coarserMm = (Math.floor(100 * voxelMm * Math.cbrt(voxels / SPREAD.mostVoxels)) + 2) / 100;
    return spreadMatches(matches, { ...settings, voxelMm: coarserMm });
  }
  const volume: Volume = {
    size: [x.count, y.count, z.count],
    voxelMm,
    originMm: [x.firstMm, y.firstMm, z.firstMm],
    values: new Float32Array(voxels),
  };
  const isAverage = settings.distanceRule === 'average';
  const shellMm = Math.max(voxelMm, SPREAD.shellCellShare * quantile(reaches.reachMm, 0.5));
  const whole = new Set(bestInEachCell(matches, volume, shellMm));
  for (const m of new Set([...whole, ...bestInEachCell(matches, volume, voxelMm)])) {
    stamp(volume, matches, reaches, m, isAverage, whole.has(m) ? 1 : SPREAD.coreShare);
  }
  return volume;
}

function measureReaches({ count, rays, radiusMm }: Matches, settings: SpreadSettings): Reaches {
  const [a, b] = rays;
  const reachMm = new Float32Array(count);
  const halfSideMm = new Float32Array(3 * count);
  for (let m = 0, at = 0; m < count; m++, at += 3) {
    const shownMm = Math.max(
      SPREAD.thinnestVoxels * settings.voxelMm,
      Math.min(radiusMm[m], SPREAD.widestRadiusMm),
    );
    reachMm[m] = settings.reachMm ?? SPREAD.reachPerRadius * shownMm;
    const cosine = a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2];
    const sineSquared = 1 - cosine * cosine;
    for (let n = at; n < at + 3; n++) {
      // In the rays' plane, D > 0 within a parallelogram: one distance may reach 2R in an average.
      const corner =
        settings.distanceRule === 'average'
          ? 2 * Math.max(Math.abs(a[n]), Math.abs(b[n]))
          : Math.abs(a[n]) + Math.abs(b[n]);
      const acrossSquared = sineSquared - a[n] * a[n] - b[n] * b[n] + 2 * cosine * a[n] * b[n];
      halfSideMm[n] = reachMm[m] * Math.sqrt((corner * corner + acrossSquared) / sineSquared);
    }
  }
  return { reachMm, halfSideMm };
}

/** Voxel centres lie at whole multiples of the voxel, so volumes of one case share their lattice. */
function voxelsAlong(
  axis: number,
  { position }: Matches,
  { halfSideMm }: Reaches,
  voxelMm: number,
): { firstMm: number; count: number } {
  let low = Infinity;
  let high = -Infinity;
  for (let n = axis; n < position.length; n += 3) {
    low = Math.min(low, position[n] - halfSideMm[n]);
    high = Math.max(high, position[n] + halfSideMm[n]);
  }
  const first = Math.floor(low / voxelMm);
  return { firstMm: first * voxelMm, count: Math.ceil(high / voxelMm) - first + 1 };
}

/** Both views find each point, and more finely than the voxels can show. */
function bestInEachCell(
  matches: Matches,
  { originMm, size }: Volume,
  cellMm: number,
): Iterable<number> {
  const { position, confidence } = matches;
  const best = new Map<number, number>();
  for (let m = 0; m < matches.count; m++) {
    let cell = 0;
    for (let axis = 2; axis >= 0; axis--) {
      cell = cell * size[axis] + Math.round((position[3 * m + axis] - originMm[axis]) / cellMm);
    }
    const held = best.get(cell);
    if (held === undefined || confidence[m] > confidence[held]) best.set(cell, m);
  }
  return best.values();
}

/**
 * Equations 2 and 3, in voxels. A voxel's distance from a point in an image, divided by the voxel's
 * own magnification, is its distance from that point's ray.
 */
function stamp(
  { size, originMm, voxelMm, values }: Volume,
  { position, rays, confidence }: Matches,
  { reachMm, halfSideMm }: Reaches,
  m: number,
  isAverage: boolean,
  share: number,
): void {
  const at = 3 * m;
  const cx = (position[at] - originMm[0]) / voxelMm;
  const cy = (position[at + 1] - originMm[1]) / voxelMm;
  const cz = (position[at + 2] - originMm[2]) / voxelMm;
  const toVoxels = share / voxelMm;
  // `| 0` keeps the loops' counters integers, which more than doubles their speed.
  const x0 = Math.ceil(cx - halfSideMm[at] * toVoxels) | 0;
  const x1 = Math.floor(cx + halfSideMm[at] * toVoxels) | 0;
  const y0 = Math.ceil(cy - halfSideMm[at + 1] * toVoxels) | 0;
  const y1 = Math.floor(cy + halfSideMm[at + 1] * toVoxels) | 0;
  const z0 = Math.ceil(cz - halfSideMm[at + 2] * toVoxels) | 0;
  const z1 = Math.floor(cz + halfSideMm[at + 2] * toVoxels) | 0;
  const a = rays[0];
  const b = rays[1];
  const ax = a[at];
  const bx = b[at];
  const peak = confidence[m];
  const fall = (peak * voxelMm) / reachMm[m];
  for (let z = z0; z <= z1; z++) {
    for (let y = y0; y <= y1; y++) {
      const row = (z * size[1] + y) * size[0];
      const offRow = (y - cy) * (y - cy) + (z - cz) * (z - cz);
      const rowA = (y - cy) * a[at + 1] + (z - cz) * a[at + 2];
      const rowB = (y - cy) * b[at + 1] + (z - cz) * b[at + 2];
      for (let x = x0; x <= x1; x++) {
        const dx = x - cx;
        const alongA = rowA + dx * ax;
        const alongB = rowB + dx * bx;
        const toA = Math.abs(offRow + dx * dx - alongA * alongA);
        const toB = Math.abs(offRow + dx * dx - alongB * alongB);
        const distance = isAverage
          ? (Math.sqrt(toA) + Math.sqrt(toB)) / 2
          : Math.sqrt(larger(toA, toB));
        values[row + x] = larger(values[row + x], peak - fall * distance);
      }
    }
  }
}
