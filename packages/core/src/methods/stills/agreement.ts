import { AGREEMENT } from './tuning';

// Each of these runs from 0 to 1, with a long tail: crossings spoil single measurements.
const bell = (ratio: number): number => 1 / (1 + ratio * ratio);

export const placesAgree = (offsetMm: number, radiusMm: number, toleranceMm: number): number =>
  bell(
    (0.5 * offsetMm * offsetMm) / (toleranceMm ** 2 + (AGREEMENT.offsetPerRadius * radiusMm) ** 2),
  );

export const radiiAgree = (ratio: number): number =>
  bell(Math.log(ratio) / AGREEMENT.radiusTolerance);

export const densitiesAgree = (logRatio: number): number =>
  bell(logRatio / AGREEMENT.densityTolerance);

/** A half at 33°. */
export function directionsAgree(cosine: number): number {
  const square = cosine * cosine;
  return square * square;
}
