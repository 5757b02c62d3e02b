import { dot, normalise, type Vec3 } from '../../../geometry';
import { sumOf } from '../../../math';
import { fromEigen, type Ellipsoid } from './ellipsoid';
import { inUnitBall } from '../../../projector';

// Two views show five of an ellipsoid's six numbers. The sixth is its slant between their rays.

/** From -1 to 1, and 0 for the fullest of all ellipsoids that look the same along both rays. */
export function unseenSlant(ellipsoid: Ellipsoid, [a, b]: readonly Vec3[]): number {
  return dot(normalise(inUnitBall(ellipsoid, a)), normalise(inUnitBall(ellipsoid, b)));
}

/** From the fullest ellipsoid, the one of this slant that looks the same along both rays. */
export function slanted(ellipsoid: Ellipsoid, [a, b]: readonly Vec3[], slant: number): Ellipsoid {
  const { centre, axes, halfLengthsMm } = ellipsoid;
  const size =
    slant / Math.hypot(...inUnitBall(ellipsoid, a)) / Math.hypot(...inUnitBall(ellipsoid, b));
  const moments = [0, 1, 2].map((i) =>
    [0, 1, 2].map(
      (j) =>
        sumOf(axes.map((axis, at) => axis[i] * axis[j] * halfLengthsMm[at] ** 2)) -
        size * (a[i] * b[j] + b[i] * a[j]),
    ),
  );
  return fromEigen(centre, moments, Math.sqrt);
}
