import { round } from '../math';
import type { TimedPlane } from './timed-plane';
import type { Correction } from './correction';

/** How the images bore a correction out. */
export interface Evidence {
  /** Added to this plane's start. */
  delayS: number;
  /** How much that delay varies over the tree; null where the clocks were not compared. */
  delayScatterS: number | null;
  /** This plane's contrast over its partner's, for the same iodine. */
  gain: number;
  /** What the same search reaches on unrelated vessels. */
  agreementByChance: number;
  aboveChanceSds: number;
  /** Whether the best alignment stands clear of chance. */
  confirmed: boolean;
}

/** What was changed in one plane, rounded for reading. */
export interface PlaneSummary extends Evidence {
  name: string;
  /** The plane that it was aligned with. */
  partner: string;
  offsetMm: number;
  rollDeg: number;
  tiltDeg: number;
  zoom: number;
}

export function summarise(
  [partner, plane]: readonly TimedPlane[],
  correction: Correction,
  evidence: Evidence,
): PlaneSummary {
  return {
    name: plane.name,
    partner: partner.name,
    offsetMm: round(correction.offsetMm, 2),
    rollDeg: round(correction.rollDeg, 2),
    tiltDeg: round(correction.tiltDeg, 2),
    zoom: round(Math.exp(correction.logZoom), 3),
    delayS: round(evidence.delayS, 3),
    delayScatterS: evidence.delayScatterS === null ? null : round(evidence.delayScatterS, 3),
    gain: round(evidence.gain, 2),
    agreementByChance: round(evidence.agreementByChance, 2),
    aboveChanceSds: round(evidence.aboveChanceSds, 1),
    confirmed: evidence.confirmed,
  };
}

export function warningsFor(summaries: readonly PlaneSummary[], unscaled: boolean): string[] {
  const outcome = unscaled
    ? 'their alignment is a guess, and depth may be wrong'
    : 'the stated geometry is used unchecked';
  const unconfirmed = summaries
    .filter(({ confirmed }) => !confirmed)
    .map(
      ({ partner, name }) =>
        `${partner} and ${name} agree no better than unrelated vessels can, so ${outcome}.`,
    );
  const outOfStep = summaries
    .filter(({ delayScatterS }) => (delayScatterS ?? 0) > MOST_SCATTER_S)
    .map(
      ({ partner, name }) =>
        `The bolus keeps another pace in ${name} than in ${partner}: they may be two injections, whose arrival times do not match.`,
    );
  return [...unconfirmed, ...outOfStep];
}

/** One injection scatters by under half of this, even at two frames a second. */
export const MOST_SCATTER_S = 0.1;
