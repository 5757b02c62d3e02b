import { addScaled, cross, dot, scale, subtract, type Ball, type Vec3 } from '../../../geometry';
import { inUnitBall } from '../../../projector';
import { fromEigen, type Ellipsoid } from '../../../vessel';
import type { Cylinder } from '../fit/stations';

/** The centre, the mean radius's logarithm, and then five numbers that are 0 for a ball. */
export const SAC = { logRadius: 3, shape: 4, count: 9 } as const;

export function parametersOfBall({ centre, radiusMm }: Ball): number[] {
  return [...centre, Math.log(radiusMm), 0, 0, 0, 0, 0];
}

/** The shape is the logarithm of a stretch that keeps the volume, in a basis that favours no direction. */
export function ellipsoidOf(parameters: readonly number[]): Ellipsoid {
  const [x, y, z, logRadius] = parameters;
  const [a, b, xy, xz, yz] = parameters.slice(SAC.shape).map((value) => value * Math.SQRT1_2);
  const third = b / Math.sqrt(3);
  const stretch = [
    [third + a, xy, xz],
    [xy, third - a, yz],
    [xz, yz, -2 * third],
  ];
  return fromEigen([x, y, z], stretch, (value) => Math.exp(logRadius + value));
}

/** From the centre to the point of the wall that lies furthest along a direction. */
export function poleToward({ axes, halfLengthsMm }: Ellipsoid, direction: Vec3): Vec3 {
  const pole = axes.reduce(
    (sum: Vec3, axis, at) => addScaled(sum, axis, dot(axis, direction) * halfLengthsMm[at] ** 2),
    [0, 0, 0],
  );
  return scale(pole, 1 / Math.sqrt(dot(pole, direction)));
}

export function reachAlong(ellipsoid: Ellipsoid, direction: Vec3): number {
  return dot(poleToward(ellipsoid, direction), direction);
}

/** The half-axes of its cut through the centre, in the plane of two unit vectors; the longer first. */
export function cutBy(ellipsoid: Ellipsoid, u: Vec3, v: Vec3): [number, number] {
  const [a, b] = [u, v].map((axis) => inUnitBall(ellipsoid, axis));
  const mean = (dot(a, a) + dot(b, b)) / 2;
  const spread = Math.hypot((dot(a, a) - dot(b, b)) / 2, dot(a, b));
  return [(mean - spread) ** -0.5, (mean + spread) ** -0.5];
}

/** Parallel rays, one through each pixel of a small window. */
export interface Rays {
  rows: number;
  columns: number;
  direction: Vec3;
  /** On the first pixel's ray, and from there to the next column's and row's. */
  origin: Vec3;
  steps: readonly [Vec3, Vec3];
}

/** Where each ray enters a solid and where it leaves; both 0 if it misses. */
export type Crossings = Float32Array;

/** `toUnit` is a linear map under which the solid is all that lies within 1 of `centre`. */
function crossingsOf(rays: Rays, centre: Vec3, toUnit: (vector: Vec3) => Vec3): Crossings {
  const crossings = new Float32Array(2 * rays.rows * rays.columns);
  const [start, across, down] = [subtract(rays.origin, centre), ...rays.steps].map(toUnit);
  const [dx, dy, dz] = toUnit(rays.direction);
  const speed = dx * dx + dy * dy + dz * dz + 1e-9;
  for (let row = 0, at = 0; row < rays.rows; row++) {
    let { 0: x, 1: y, 2: z } = addScaled(start, down, row);
    for (let column = 0; column < rays.columns; column++, at += 2) {
      const middle = -(x * dx + y * dy + z * dz) / speed;
      const squared = middle * middle - (x * x + y * y + z * z - 1) / speed;
      if (squared > 0) {
        crossings[at] = middle - Math.sqrt(squared);
        crossings[at + 1] = middle + Math.sqrt(squared);
      }
      x += across[0];
      y += across[1];
      z += across[2];
    }
  }
  return crossings;
}

export function crossCylinder(rays: Rays, { position, tangent, radiusMm }: Cylinder): Crossings {
  return crossingsOf(rays, position, (vector) => scale(cross(vector, tangent), 1 / radiusMm));
}

/** The mm of each ray that lie in the ellipsoid, and not in its parent. */
export function chordsOf(rays: Rays, ellipsoid: Ellipsoid, parent?: Crossings): Float32Array {
  const own = crossingsOf(rays, ellipsoid.centre, (vector) => inUnitBall(ellipsoid, vector));
  const chords = new Float32Array(own.length / 2);
  for (let at = 0; at < own.length; at += 2) {
    const shared = parent
      ? Math.min(own[at + 1], parent[at + 1]) - Math.max(own[at], parent[at])
      : 0;
    chords[at / 2] = own[at + 1] - own[at] - Math.max(0, shared);
  }
  return chords;
}
