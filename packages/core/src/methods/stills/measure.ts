import { distance, type Vec3 } from '../../geometry';
import { smooth } from '../../math';
import { sightingsOf, type Sighting } from './course';
import type { Found } from './find-courses';
import type { Sight } from './sight';

/** Radii and support are evened out over about three points to each side. */
const STIFFNESS = 9;
/** Two views without timing cannot rule out a ghost. */
const MOST_FROM_TWO_VIEWS = 0.7;

export interface Station {
  position: Vec3;
  radiusMm: number;
  confidence: number;
}

/** The radius and the confidence at each point of a course. */
export function measure(
  { course, worth }: Found,
  sights: readonly Sight[],
  toleranceMm: number,
): Station[] {
  const sightings = sightingsOf(course, sights, toleranceMm).map((all) =>
    all.filter((sighting) => sighting !== null),
  );
  const supports = sightings.map((seen) => seen.reduce((sum, { weight }) => sum + weight, 0));
  const logRadii = smooth(sightings.map(logRadiusOf), supports, STIFFNESS, 1);
  const even = smooth(
    supports,
    supports.map(() => 1),
    STIFFNESS,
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
      confidence: chance * (sights.length > 2 ? 1 : MOST_FROM_TWO_VIEWS),
    };
  });
}

/** Overlap only ever widens a vessel, so of two middle values this takes the lower. */
function logRadiusOf(seen: readonly Sighting[]): number {
  let rest = seen.reduce((sum, { weight }) => sum + weight, 0) / 2;
  const sorted = seen.toSorted((a, b) => a.radiusMm - b.radiusMm);
  return Math.log(sorted.find(({ weight }) => (rest -= weight) <= 0)?.radiusMm ?? 1);
}
