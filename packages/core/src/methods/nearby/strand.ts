import { distance, pointBetween, type Vec3 } from '../../geometry';
import { resampleCurve } from '../../math';
import type { Station } from '../../vessel';
import { STRAND, BEAD_SPACING_MM, UNSEEN_RADIUS_SD } from './tuning';

/** A point of a centerline in 3D, and what the frames say of it. */
export interface Bead extends Station {
  /** The unit direction in which the frames look at it, and its standard deviation along that. */
  depthDirection: Vec3;
  depthSdMm: number;
  /** The share of the frames that show a tube here; and that show one no other curve has claimed. */
  seen: number;
  fresh: number;
  radiusSdMm: number;
  attenuationPerMm: number;
}

/** An unbranched curve of evenly spaced beads. */
export type Strand = Bead[];

/** A bead like this one, at a place where no section fits. */
export function unseenAt<Like extends Bead>(like: Like, position: Vec3): Like {
  return {
    ...like,
    position,
    depthSdMm: Math.max(like.depthSdMm, STRAND.unseenDepthSdMm),
    radiusSdMm: UNSEEN_RADIUS_SD * like.radiusMm,
    seen: 0,
  };
}

export const positionsOf = (strand: readonly Bead[]): Vec3[] =>
  strand.map(({ position }) => position);

/** At least three points about `BEAD_SPACING_MM` apart, with the same ends. */
export function spaceEvenly(points: readonly Vec3[]): Vec3[] {
  return resampleCurve(points, { distance, between: pointBetween }, BEAD_SPACING_MM, 2);
}
