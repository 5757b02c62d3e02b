import { Matrix, solve } from 'ml-matrix';
import { turnView } from '../../calibrate';
import { add, cross, length, normalise, toDegrees, type Vec3, type View } from '../../geometry';
import { settle, sightingsOf, type Course } from './course';
import type { Sight } from './sight';
import { REALIGN } from './tuning';

/**
 * Moves each view until the courses fall on its lines. Calibration works on pairs, which cannot
 * reveal an error within their epipolar planes; a third view does.
 */
export function realign(
  sights: readonly Sight[],
  courses: readonly Course[],
  toleranceMm: number,
): readonly Sight[] {
  for (let round = 0; round < REALIGN.rounds; round++) {
    const placed = sights;
    courses = courses.map((course) => settle(course, placed, toleranceMm));
    sights = placed.map((sight) => ({ ...sight, view: fitView(sight, courses, toleranceMm) }));
  }
  return sights;
}

/** One damped least-squares step in the view's shift and turn. */
function fitView(sight: Sight, courses: readonly Course[], toleranceMm: number): View {
  const normal = Matrix.eye(6, 6, REALIGN.damping).to2DArray();
  const target = new Array<number>(6).fill(0);
  for (const course of courses) {
    sightingsOf(course, [sight], toleranceMm).forEach(([seen], at) => {
      if (!seen) return;
      const slopes = [
        ...seen.across,
        ...cross(course[at], seen.across).map((mm) => mm / REALIGN.leverMm),
      ];
      for (let i = 0; i < 6; i++) {
        target[i] -= seen.weight * slopes[i] * seen.missMm;
        for (let j = 0; j < 6; j++) normal[i][j] += seen.weight * slopes[i] * slopes[j];
      }
    });
  }
  const [x, y, z, ...rest] = solve(new Matrix(normal), Matrix.columnVector(target)).to1DArray();
  const turn: Vec3 = [rest[0], rest[1], rest[2]];
  const turned = length(turn)
    ? turnView(sight.view, normalise(turn), toDegrees(length(turn) / REALIGN.leverMm))
    : sight.view;
  return { ...turned, source: add(turned.source, [x, y, z]) };
}
