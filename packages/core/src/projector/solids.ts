import { addScaled, distance, dot, length, subtract, type Vec3 } from '../geometry';
import { clamp } from '../image';
import {
  beyondWallMm,
  outwardShare,
  reachOf,
  type Lesion,
  type VesselModel,
  type VesselNode,
} from '../vessel';

export type Vessels = Pick<VesselModel, 'tree' | 'regions'>;

/** One of the shapes whose union is the lumen. */
export interface Solid {
  /** The index of its node, or -1 - k for region k. */
  owner: number;
  /** The corners of a box that holds it. */
  low: Vec3;
  high: Vec3;
  areaMm2: number;
  /** Negative inside. A tube counts as at least `leastRadiusMm` wide. */
  outsideMm(x: number, y: number, z: number, leastRadiusMm: number): number;
  /** Of a tube, beside a point; of a region, its longest. */
  radiusNear(x: number, y: number, z: number): number;
  /** The point of its wall beside a point, and the outward direction there, of any length. */
  wallNear(point: Vec3): { position: Vec3; outward: Vec3 };
}

/** A wall needs some width to face outward. */
const LEAST_WALL_RADIUS_MM = 0.05;
/** A sac's base is flat and its artery round, so it is drawn this much deeper to leave no gap. */
const SUNK_MM = 0.3;
const NUDGE_MM = 1e-4;

export function solidsOf({ tree: { nodes }, regions }: Vessels): Solid[] {
  return [
    ...nodes.map((node, at) => new Tube(at, nodes[node.parent] ?? node, node)),
    ...regions.map((region, at) => regionSolid(-1 - at, region)),
  ];
}

/** An offset or a direction, in the frame where the region is the unit ball. */
export function inUnitBall(
  { axes, halfLengthsMm }: Pick<Lesion, 'axes' | 'halfLengthsMm'>,
  offset: Vec3,
): Vec3 {
  const along = (axis: number): number => dot(offset, axes[axis]) / halfLengthsMm[axis];
  return [along(0), along(1), along(2)];
}

/** The stretch that leads to a node, with round ends. */
class Tube implements Solid {
  readonly low: Vec3;
  readonly high: Vec3;
  readonly areaMm2: number;
  private readonly start: Vec3;
  private readonly axis: Vec3;
  private readonly perLengthSquared: number;
  private readonly startRadiusMm: number;
  private readonly wideningMm: number;

  constructor(
    readonly owner: number,
    from: VesselNode,
    to: VesselNode,
  ) {
    const [a, b] = [from.position, to.position];
    const reachMm = Math.max(from.radiusMm, to.radiusMm);
    const corner = (pick: (a: number, b: number) => number, byMm: number): Vec3 => [
      pick(a[0], b[0]) + byMm,
      pick(a[1], b[1]) + byMm,
      pick(a[2], b[2]) + byMm,
    ];
    this.low = corner(Math.min, -reachMm);
    this.high = corner(Math.max, reachMm);
    this.areaMm2 = Math.PI * (from.radiusMm + to.radiusMm) * distance(a, b);
    this.start = a;
    this.axis = subtract(b, a);
    this.perLengthSquared = 1 / (dot(this.axis, this.axis) || 1);
    this.startRadiusMm = from.radiusMm;
    this.wideningMm = to.radiusMm - from.radiusMm;
  }

  outsideMm(x: number, y: number, z: number, leastRadiusMm: number): number {
    const { start, axis } = this;
    const share = this.shareAt(x, y, z);
    const dx = x - start[0] - share * axis[0];
    const dy = y - start[1] - share * axis[1];
    const dz = z - start[2] - share * axis[2];
    const radiusMm = Math.max(leastRadiusMm, this.startRadiusMm + share * this.wideningMm);
    return Math.sqrt(dx * dx + dy * dy + dz * dz) - radiusMm;
  }

  radiusNear(x: number, y: number, z: number): number {
    return this.startRadiusMm + this.shareAt(x, y, z) * this.wideningMm;
  }

  wallNear(point: Vec3): { position: Vec3; outward: Vec3 } {
    const share = this.shareAt(point[0], point[1], point[2]);
    const centre = addScaled(this.start, this.axis, share);
    const outward = subtract(point, centre);
    const radiusMm = Math.max(LEAST_WALL_RADIUS_MM, this.startRadiusMm + share * this.wideningMm);
    return { position: addScaled(centre, outward, radiusMm / (length(outward) || 1)), outward };
  }

  private shareAt(x: number, y: number, z: number): number {
    const { start, axis } = this;
    const along = (x - start[0]) * axis[0] + (y - start[1]) * axis[1] + (z - start[2]) * axis[2];
    return clamp(along * this.perLengthSquared, 0, 1);
  }
}

function regionSolid(owner: number, region: Lesion): Solid {
  const {
    centre,
    form,
    halfLengthsMm: [a, b, c],
  } = region;
  const base = form?.base && { ...form.base, belowMm: form.base.belowMm + SUNK_MM };
  const body = { ...region, form: form && { ...form, base } };
  const reachMm = reachOf(body);
  return {
    owner,
    low: addScaled(centre, [1, 1, 1], -reachMm),
    high: addScaled(centre, [1, 1, 1], reachMm),
    areaMm2: (4 / 3) * Math.PI * (a * b + b * c + c * a),
    outsideMm: (x, y, z) => beyondWallMm(body, [x, y, z]),
    radiusNear: () => reachMm,
    wallNear(point) {
      const share = outwardShare(body, point);
      const slope = (axis: Vec3): number =>
        (outwardShare(body, addScaled(point, axis, NUDGE_MM)) - share) / NUDGE_MM;
      return {
        position: addScaled(centre, subtract(point, centre), 1 / (share || 1)),
        outward: [slope([1, 0, 0]), slope([0, 1, 0]), slope([0, 0, 1])],
      };
    },
  };
}

/** The corners of the box that holds all the solids; the origin if there are none. */
export function boundsOf(solids: readonly Solid[]): { low: Vec3; high: Vec3 } {
  const extreme = (corner: 'low' | 'high', pick: (a: number, b: number) => number): Vec3 => {
    const along = (axis: number): number =>
      solids.reduce((mm, solid) => pick(mm, solid[corner][axis]), solids[0]?.[corner][axis] ?? 0);
    return [along(0), along(1), along(2)];
  };
  return { low: extreme('low', Math.min), high: extreme('high', Math.max) };
}
