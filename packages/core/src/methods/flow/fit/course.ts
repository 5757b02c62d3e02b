import { addScaled, cross, dot, length, scale, type Vec3, type View } from '../../../geometry';
import { LeastSquares, runningMean } from '../../../math';
import { tangentAt, type Strand } from '../strand';
import { COURSE, FIT_STRAND } from '../tuning';
import type { Pulls } from './sheet';

/** What one view asks of each bead of a strand, and how many beads share each one's pixels. */
export interface ViewPulls {
  view: View;
  pulls: readonly Pulls[];
  overlaps: readonly number[];
}

const DIFFERENCES = { bend: [1, -2, 1], twist: [-1, 3, -3, 1] };
/** Far above any data's weight. */
const HELD = 1e4;

/**
 * The beads' places after one Gauss-Newton step, solved for the whole strand at once. A view
 * places a vessel well across its image and hardly along it, so there the curve's smoothness decides.
 */
export function stepCourse(
  strand: Strand,
  views: readonly ViewPulls[],
  largestStepMm: number,
): Vec3[] {
  const weightsIn = views.map(({ pulls, overlaps }) =>
    strand.map(({ iodinePerMm }, at) => pulls[at].x.weight * overlaps[at] * iodinePerMm ** 2),
  );
  const usual = runningMean(
    strand.map((_, at) => weightsIn.reduce((sum, weights) => sum + weights[at], 0)),
    FIT_STRAND.localBeads,
  );
  const steps = new LeastSquares(3 * strand.length, 9);
  const tangents = strand.map((_, at) => tangentAt(strand, at));
  const stiffening = runningMean(
    strand.map(({ radiusMm }) => 1 + (radiusMm / COURSE.stiffensFromMm) ** 4),
    FIT_STRAND.localBeads,
  );
  strand.forEach(({ iodinePerMm, isOutlined }, at) => {
    const [tangent, unit] = [tangents[at], usual[at] || Infinity];
    views.forEach(({ view: { right, down, beam }, pulls }, view) => {
      const weight = weightsIn[view][at] / unit;
      [right, down].forEach((axis) => steps.observe(3 * at, axis, 0, COURSE.alongShare * weight));
      // Seen end on, a vessel is a dot, which is placed well both ways.
      const across = cross(beam, tangent);
      const endOn = dot(beam, tangent) ** 2;
      const rest = (1 - COURSE.alongShare) * weight;
      steps.observe(3 * at, across, 0, rest);
      [right, down].forEach((axis) => steps.observe(3 * at, axis, 0, endOn * rest));
      const force = addScaled(scale(right, pulls[at].x.force), down, pulls[at].y.force);
      force.forEach((part, axis) => (steps.right[3 * at + axis] += (part * iodinePerMm) / unit));
    });
    steps.observe(3 * at, tangent, 0, COURSE.sliding * stiffening[at]);
    for (const axis of [0, 1, 2])
      steps.observe(3 * at + axis, [1], 0, isOutlined ? HELD : COURSE.damping);
  });
  for (const kind of ['bend', 'twist'] as const) {
    const factors = DIFFERENCES[kind];
    for (let start = 0; start + factors.length <= strand.length; start++) {
      const stiffness = COURSE.stiffness[kind] * stiffening[start + 1];
      for (const axis of [0, 1, 2]) {
        const now = factors.reduce((sum, by, k) => sum + by * strand[start + k].position[axis], 0);
        steps.observe(3 * start + axis, factors, -now, stiffness, 3);
      }
    }
  }
  const solved = steps.solve();
  return strand.map(({ position }, at) => {
    const step: Vec3 = [solved[3 * at], solved[3 * at + 1], solved[3 * at + 2]];
    return addScaled(position, step, Math.min(1, largestStepMm / length(step)));
  });
}
