import { addScaled, distance, normalise, subtract, type Vec3 } from '../../geometry';
import { sumOf } from '../../numerics';

/** About the spacing of the sections in the patient. */
export const BEAD_SPACING_MM = 0.5;

/** How well a point is placed where no section fits. */
const UNSEEN_DEPTH_SD_MM = 1;

/** And how well its radius is known there, as a share of itself. */
export const UNSEEN_RADIUS_SD = 0.25;

/** A point of a centerline in 3D, and what the frames say of it. */
export interface Bead {
  position: Vec3;
  /** The unit direction in which the frames look at it, and its standard deviation along that. */
  depthDirection: Vec3;
  depthSdMm: number;
  /** The share of the frames that show a tube here; and that show one no other curve has claimed. */
  seen: number;
  fresh: number;
  radiusMm: number;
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
    depthSdMm: Math.max(like.depthSdMm, UNSEEN_DEPTH_SD_MM),
    radiusSdMm: UNSEEN_RADIUS_SD * like.radiusMm,
    seen: 0,
  };
}

export const positionsOf = (strand: readonly Bead[]): Vec3[] =>
  strand.map(({ position }) => position);

/** The unit direction from the point `span` before to the one `span` after. */
export function tangentAt(points: readonly Vec3[], at: number, span = 1): Vec3 {
  const [before, after] = [Math.max(0, at - span), Math.min(points.length - 1, at + span)];
  return normalise(subtract(points[after], points[before]));
}

/** At least three points about `BEAD_SPACING_MM` apart, with the same ends. */
export function spaceEvenly(points: readonly Vec3[]): Vec3[] {
  const gapsMm = points.slice(1).map((point, at) => distance(point, points[at]));
  const lengthMm = sumOf(gapsMm);
  const steps = Math.max(2, Math.round(lengthMm / BEAD_SPACING_MM));
  let [at, passedMm] = [0, 0];
  return Array.from({ length: steps + 1 }, (_, step) => {
    const wantedMm = (lengthMm * step) / steps;
    while (at < gapsMm.length - 1 && passedMm + gapsMm[at] < wantedMm) passedMm += gapsMm[at++];
    const share = gapsMm[at] > 0 ? (wantedMm - passedMm) / gapsMm[at] : 0;
    return addScaled(points[at], subtract(points[at + 1], points[at]), share);
  });
}

/** The runs of items that pass, cut also wherever `isCut` says so of an item and the one before. */
export function runsOf<Item>(
  items: readonly Item[],
  passes: (item: Item, at: number) => boolean,
  isCut: (at: number) => boolean = () => false,
): Item[][] {
  const runs: Item[][] = [];
  let isOpen = false;
  items.forEach((item, at) => {
    const isIn = passes(item, at);
    if (isIn && (!isOpen || isCut(at))) runs.push([]);
    if (isIn) runs[runs.length - 1].push(item);
    isOpen = isIn;
  });
  return runs;
}
