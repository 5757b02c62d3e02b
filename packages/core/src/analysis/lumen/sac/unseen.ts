import { dot, normalise, type Vec3 } from '../../../geometry';
import { inUnitBall } from '../../../projector';
import type { Ellipsoid } from '../../../vessel';

// Two views show five of an ellipsoid's six numbers. The sixth is its slant between their rays.

/** From -1 to 1, and 0 for the fullest of all ellipsoids that look the same along both rays. */
export function unseenSlant(ellipsoid: Ellipsoid, [a, b]: readonly Vec3[]): number {
  return dot(normalise(inUnitBall(ellipsoid, a)), normalise(inUnitBall(ellipsoid, b)));
}
