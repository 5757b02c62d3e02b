import { addScaled, distance, length, scale, subtract, type Vec3 } from '../../geometry';
import { clamp } from '../../image';

/** A short slice of a vessel. Fitting changes it in place, so that links to it hold. */
export interface Bead {
  position: Vec3;
  /** Attenuation per mm at the bolus's peak, times the cross-section in mm². */
  iodinePerMm: number;
  arrivalS: number;
  radiusMm: number;
  /** That it lies in a true vessel. */
  chance: number;
}

/** The chance of a bead that has not been judged yet. */
export const UNJUDGED = 0.5;

/** An unbranched stretch of vessel, with its beads one step apart. */
export type Strand = readonly Bead[];

/** The bead at `index`, or the nearest end. */
export const beadAt = (strand: Strand, index: number): Bead =>
  strand[clamp(index, 0, strand.length - 1)];

/** The unit vector from one point to another; zero if they coincide. */
export function heading(from: Vec3, to: Vec3): Vec3 {
  const offset = subtract(to, from);
  return scale(offset, 1 / (length(offset) || 1));
}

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

/** New beads along the same course, as near to `stepMm` apart as the length allows. */
export function respace(strand: Strand, stepMm: number): Strand {
  const alongMm = [0];
  for (let at = 1; at < strand.length; at++) {
    alongMm.push(alongMm[at - 1] + distance(strand[at - 1].position, strand[at].position));
  }
  const steps = Math.round(alongMm[strand.length - 1] / stepMm);
  if (!steps) return [{ ...strand[0] }];
  let next = 1;
  const beads: Bead[] = [];
  for (let step = 0; step <= steps; step++) {
    const wantedMm = (alongMm[strand.length - 1] * step) / steps;
    while (next < strand.length - 1 && alongMm[next] < wantedMm) next++;
    const share = (wantedMm - alongMm[next - 1]) / (alongMm[next] - alongMm[next - 1] || 1);
    beads.push(beadBetween(strand[next - 1], strand[next], share));
  }
  return beads;
}

/** The unbroken runs of the beads that are kept. */
export function runsOf(strand: Strand, isKept: (bead: Bead, index: number) => boolean): Strand[] {
  const runs: Bead[][] = [[]];
  strand.forEach((bead, index) => {
    if (isKept(bead, index)) runs[runs.length - 1].push(bead);
    else runs.push([]);
  });
  return runs.filter((run) => run.length);
}

/** The seconds per bead between two places on a strand, which may lie beyond its ends. */
export function delayBetween(strand: Strand, from: number, to: number): number {
  const [first, last] = [clamp(from, 0, strand.length - 1), clamp(to, 0, strand.length - 1)];
  return (strand[last].arrivalS - strand[first].arrivalS) / (Math.abs(last - first) || 1);
}

export const delayAt = (strand: Strand, index: number, reach: number): number =>
  delayBetween(strand, index - reach, index + reach);
