import {
  addScaled,
  dot,
  magnificationAt,
  project,
  scale,
  tangentAlong,
  type Vec3,
} from '../../geometry';
import { smooth } from '../../math';
import { directionsAgree, placesAgree } from './agreement';
import { offsetMm, pixelIndex, type Sight } from './sight';
import { COURSE } from './tuning';

/** An unbranched stretch of vessel. */
export type Course = readonly Vec3[];

/** A point of a course, as one view shows it. */
export interface Sighting {
  mark: number;
  /** From 0 to 1: that the mark is this vessel's, by its place and direction. */
  weight: number;
  /** The unit vector across the vessel and the beam, and how far along it the mark lies. */
  across: Vec3;
  missMm: number;
  radiusMm: number;
  /** As if the vessel lay flat, and over the view's gain. */
  density: number;
}

export function sightingOf(
  sight: Sight,
  point: Vec3,
  tangent: Vec3,
  toleranceMm: number,
): Sighting | null {
  const { view } = sight;
  const { x, y } = project(view, point);
  const pixel = pixelIndex(view, x, y);
  if (pixel < 0 || sight.nearest[pixel] < 0) return null;
  const mark = sight.marks[sight.nearest[pixel]];
  const [right, down] = [dot(tangent, view.right), dot(tangent, view.down)];
  const sine = Math.hypot(right, down) || Number.EPSILON;
  const missMm = -offsetMm(sight, mark, x, y);
  return {
    mark: sight.nearest[pixel],
    weight:
      placesAgree(missMm, mark.radiusMm, toleranceMm) *
      directionsAgree((right * mark.along.x + down * mark.along.y) / sine),
    across: addScaled(scale(view.down, mark.along.x), view.right, -mark.along.y),
    missMm,
    radiusMm: (mark.radiusMm * magnificationAt(view, [0, 0, 0])) / magnificationAt(view, point),
    density: (mark.density * sine) / sight.gain,
  };
}

/** For each point, then each view. */
export function sightingsOf(
  course: Course,
  sights: readonly Sight[],
  toleranceMm: number,
): (Sighting | null)[][] {
  return course.map((point, at) => {
    const tangent = tangentAlong(course, at);
    return sights.map((sight) => sightingOf(sight, point, tangent, toleranceMm));
  });
}

/** The course made smooth, and moved to where all views together put it. */
export function settle(course: Course, sights: readonly Sight[], toleranceMm: number): Course {
  let settled = smoothCourse(course);
  for (let round = 0; round < COURSE.settlingRounds; round++) {
    const sightings = sightingsOf(settled, sights, toleranceMm);
    settled = smoothCourse(settled.map((point, at) => pull(point, sightings[at])));
  }
  return settled;
}

function pull(point: Vec3, sightings: readonly (Sighting | null)[]): Vec3 {
  const seen = sightings.filter((sighting) => sighting !== null);
  // Each view pulls along one of two directions, so that twice the mean does not overshoot.
  const total = Math.max(1, seen.reduce((sum, { weight }) => sum + weight, 0) / 2);
  return seen.reduce(
    (moved, { across, missMm, weight }) => addScaled(moved, across, (missMm * weight) / total),
    point,
  );
}

export function smoothCourse(course: Course): Course {
  const weights = course.map(() => 1);
  const [xs, ys, zs] = [0, 1, 2].map((axis) =>
    smooth(
      course.map((point) => point[axis]),
      weights,
      COURSE.stiffness,
      2,
    ),
  );
  return xs.map((x, at) => [x, ys[at], zs[at]]);
}
