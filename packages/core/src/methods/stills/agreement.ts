/** The middle of a wide vessel is uncertain by this share of its radius. */
const OFFSET_PER_RADIUS = 0.25;
/** The ratios, as logarithms, at which two views' measurements of one vessel half agree. */
const RADIUS_TOLERANCE = 0.7;
const DENSITY_TOLERANCE = 0.6;

// Each of these runs from 0 to 1, with a long tail: crossings spoil single measurements.
const bell = (ratio: number): number => 1 / (1 + ratio * ratio);

export const placesAgree = (offsetMm: number, radiusMm: number, toleranceMm: number): number =>
  bell((0.5 * offsetMm * offsetMm) / (toleranceMm ** 2 + (OFFSET_PER_RADIUS * radiusMm) ** 2));

export const radiiAgree = (ratio: number): number => bell(Math.log(ratio) / RADIUS_TOLERANCE);

export const densitiesAgree = (logRatio: number): number => bell(logRatio / DENSITY_TOLERANCE);

/** A half at 33°. */
export function directionsAgree(cosine: number): number {
  const square = cosine * cosine;
  return square * square;
}
