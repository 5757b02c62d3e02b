import { resampleCurve } from '../../math';
import { addScaled, distance, heading, subtract, type Vec3 } from '../../geometry';
import { clamp } from '../../image';
import type { ForestNode, Station, VesselGraph } from '../../vessel';

/** A short slice of a vessel. Fitting changes it in place, so that links to it hold. */
export interface Bead extends Station {
  /** Attenuation per mm at the bolus's peak, times the cross-section in mm². */
  iodinePerMm: number;
  arrivalS: number;
  /** That it lies in a true vessel. */
  chance: number;
  /** Its place, radius and chance come from the views' outlines, and stay. */
  isOutlined?: true;
}

/** The chance of a bead that has not been judged yet. */
export const UNJUDGED = 0.5;

/** An unbranched stretch of vessel, with its beads one step apart. */
export type Strand = readonly Bead[];

/** With an artery's or a vein's type. */
export type TypedBead = Bead & { type: number };
export type Knot = ForestNode<TypedBead>;

/** Beads that are linked, arteries first. At each fork, the strand goes on into the branch that feeds most iodine. */
export type BeadTree = VesselGraph<TypedBead>;

/** The bead at `index`, or the nearest end. */
export const beadAt = (strand: Strand, index: number): Bead =>
  strand[clamp(index, 0, strand.length - 1)];

export const tangentAt = (strand: Strand, index: number, reach = 1): Vec3 =>
  heading(beadAt(strand, index - reach).position, beadAt(strand, index + reach).position);

export function beadBetween(from: Bead, to: Bead, share: number): Bead {
  const mix = (a: number, b: number): number => a + share * (b - a);
  return {
    position: addScaled(from.position, subtract(to.position, from.position), share),
    iodinePerMm: mix(from.iodinePerMm, to.iodinePerMm),
    arrivalS: mix(from.arrivalS, to.arrivalS),
    radiusMm: mix(from.radiusMm, to.radiusMm),
    chance: mix(from.chance, to.chance),
  };
}

const BEADS = {
  distance: (a: Bead, b: Bead): number => distance(a.position, b.position),
  between: beadBetween,
};

/** New beads along the same course, as near to `stepMm` apart as the length allows. */
export function respace(strand: Strand, stepMm: number): Strand {
  return resampleCurve(strand, BEADS, stepMm, 0);
}

/** The seconds per bead between two places on a strand, which may lie beyond its ends. */
export function delayBetween(strand: Strand, from: number, to: number): number {
  const [first, last] = [clamp(from, 0, strand.length - 1), clamp(to, 0, strand.length - 1)];
  return (strand[last].arrivalS - strand[first].arrivalS) / (Math.abs(last - first) || 1);
}

export const delayAt = (strand: Strand, index: number, reach: number): number =>
  delayBetween(strand, index - reach, index + reach);
