import type { TimedPlane } from '../reconstruct';
import type { Correction } from './correction';

/** How the images bore a correction out. Agreement is 1 for the same pattern, 0 for unrelated ones. */
export interface Evidence {
  /** This plane's contrast over its partner's, for the same iodine; null if they share none. */
  gain: number | null;
  agreementBefore: number;
  agreementAfter: number;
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
  delayS: number;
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
    delayS: round(correction.delayS, 3),
    gain: evidence.gain === null ? null : round(evidence.gain, 2),
    agreementBefore: round(evidence.agreementBefore, 2),
    agreementAfter: round(evidence.agreementAfter, 2),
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
  return unscaled ? [...ASSUMED, ...unconfirmed] : unconfirmed;
}

const ASSUMED = [
  'The geometry is assumed, so every size is unscaled: lengths and radii are not measurements.',
  "The frontal is taken to show the patient's left on its right; if it is flipped, or the lateral faces the other way, the result is mirrored.",
];

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}
