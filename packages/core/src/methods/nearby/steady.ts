import { addScaled, dot, length, scale, type Vec3 } from '../../geometry';
import { systemFor, weightOf } from './fit-strand';
import { LeastSquares } from '../../math';
import { liftCurves } from './lift';
import type { Sight } from './sight';
import { sightingsOf } from './sightings';
import { positionsOf, type Strand } from './strand';
import { STEADY } from './tuning';

/** Lifts what `reference` shows, and shifts each frame sideways until they all agree on it. */
export function liftSteadily(reference: Sight, sights: readonly Sight[]): Strand[] {
  for (let round = 1; ; round++) {
    const strands = liftCurves(reference, sights);
    const longest = strands.toSorted((a, b) => b.length - a.length).slice(0, STEADY.mostStrands);
    const shifts = shiftsToAgree(longest, sights);
    const isSettled = shifts.every(
      (shift) => length(shift) < STEADY.settledPx * reference.mmPerPixel,
    );
    if (isSettled || round === STEADY.mostRounds) return strands;
    sights.forEach((sight, at) => sight.moveBy(shifts[at]));
  }
}

/** One Gauss-Newton step for the frames' shifts, with the curves' points eliminated (Schur). */
function shiftsToAgree(strands: readonly Strand[], sights: readonly Sight[]): Vec3[] {
  const system = new LeastSquares(2 * sights.length);
  for (let at = 0; at < 2 * sights.length; at++) system.observe(at, [1], 0, STEADY.swaySdMm ** -2);
  // Moving all frames together only moves the tree, so their mean place is held.
  for (let axis = 0; axis < 3; axis++) {
    const factors = sights.flatMap(({ view }) => [view.right[axis], view.down[axis]]);
    system.observe(0, factors, 0, STEADY.meanHeldMm ** -2);
  }
  for (const points of strands.map(positionsOf)) {
    const couplings = sights.flatMap((sight, frame) => {
      const columns = [0, 1].map(() => new Float64Array(3 * points.length));
      for (const sighting of sightingsOf(points, sight)) {
        const { at, gradient, asidePx } = sighting;
        const weight = weightOf(sighting, STEADY.tolerancePx);
        const factors = [-dot(gradient, sight.view.right), -dot(gradient, sight.view.down)];
        system.observe(2 * frame, factors, -asidePx, weight);
        columns.forEach((column, side) =>
          column.set(scale(gradient, weight * factors[side]), 3 * at),
        );
      }
      return columns;
    });
    const curve = systemFor(points, sights, STEADY.tolerancePx);
    const moves = curve.solve();
    couplings.forEach((coupling, row) => {
      const response = curve.matrix.solve(coupling);
      system.right[row] -= product(coupling, moves);
      for (let column = row; column < couplings.length; column++) {
        system.matrix.add(row, column, -product(response, couplings[column]));
      }
    });
  }
  const shifts = system.solve();
  return sights.map(({ view }, at) =>
    addScaled(scale(view.right, shifts[2 * at]), view.down, shifts[2 * at + 1]),
  );
}

function product(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
