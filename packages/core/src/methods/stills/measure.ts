import { distance } from '../../geometry';
import { smooth } from '../../math';
import { VESSEL_TYPE, type VesselPoint } from '../../vessel';
import { sightingsOf, type Sighting } from './course';
import type { Found } from './find-courses';
import type { Sight } from './sight';
import { MEASURE } from './tuning';

/** The radius and the confidence at each point of a course. */
export function measure(
  { course, worth }: Found,
  sights: readonly Sight[],
  toleranceMm: number,
): VesselPoint[] {
  const sightings = sightingsOf(course, sights, toleranceMm).map((all) =>
    all.filter((sighting) => sighting !== null),
  );
  const supports = sightings.map((seen) => seen.reduce((sum, { weight }) => sum + weight, 0));
  const logRadii = smooth(sightings.map(logRadiusOf), supports, MEASURE.stiffness, 1);
  const even = smooth(
    supports,
    supports.map(() => 1),
    MEASURE.stiffness,
    1,
  );
  const lengthMm = course.reduce(
    (sum, point, at) => sum + distance(point, course[Math.max(at - 1, 0)]),
    0,
  );
  return course.map((position, at) => {
    const features = [Math.log(worth), worth / lengthMm, even[at] / sights.length, logRadii[at]];
    const chance = 1 / (1 + Math.exp(6 - features[0] - 5 * features[2]));
    return {
      position,
      radiusMm: Math.exp(logRadii[at]),
      type: VESSEL_TYPE.unknown,
      arrivalS: null,
      confidence: chance * (sights.length > 2 ? 1 : MEASURE.mostFromTwoViews),
    };
  });
}

/** Overlap only ever widens a vessel, so of two middle values this takes the lower. */
function logRadiusOf(seen: readonly Sighting[]): number {
  let rest = seen.reduce((sum, { weight }) => sum + weight, 0) / 2;
  const sorted = seen.toSorted((a, b) => a.radiusMm - b.radiusMm);
  return Math.log(sorted.find(({ weight }) => (rest -= weight) <= 0)?.radiusMm ?? 1);
}
