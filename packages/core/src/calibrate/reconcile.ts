import { addScaled, separationDeg, toDegrees, type View } from '../geometry';
import { sumOf } from '../math';
import { fisherScore } from './align';
import type { MeasuredPlane } from './calibrate-pair';
import { Comparison } from './comparison';
import { turnView } from './correction';
import { FINEST_ROW_MM } from './expectation';
import { LEVER_MM } from './refine';

/** Closer beams have no epipolar planes to speak of. */
const LEAST_SEPARATION_DEG = 5;
const STEPS_MM = [0.6, 0.3, 0.15];
const ROUNDS_PER_STEP = 3;
/** In Fisher's score. A move that gains less is following noise. */
const LEAST_GAIN = 0.005;

/** Each shifts the outer vessels by about `byMm` in the image. */
const MOVES: readonly ((view: View, byMm: number) => View)[] = [
  (view, byMm) => ({ ...view, source: addScaled(view.source, view.right, byMm) }),
  (view, byMm) => ({ ...view, source: addScaled(view.source, view.down, byMm) }),
  (view, byMm) => turnView(view, view.beam, toDegrees(byMm / LEVER_MM)),
  (view, byMm) => turnView(view, view.right, toDegrees(byMm / LEVER_MM)),
  (view, byMm) => turnView(view, view.down, toDegrees(byMm / LEVER_MM)),
  (view, byMm) => ({
    ...view,
    sourceToDetectorMm: view.sourceToDetectorMm * (1 + byMm / LEVER_MM),
  }),
];

/**
 * A pair cannot reveal a shift along its rows, but a third view can. This nudges each plane after
 * the first while that raises its agreement with all the others.
 */
export function reconcile(planes: readonly MeasuredPlane[]): View[] {
  const placed = [...planes];
  const improve = (at: number, stepMm: number): void => {
    const others = placed.filter((other) => areApart(other, placed[at]));
    const scoreOf = (plane: MeasuredPlane): number =>
      others.reduce((sum, other) => sum + fisherScore(agreementOf(other, plane)), 0);
    let best = scoreOf(placed[at]);
    for (const move of MOVES) {
      for (const byMm of [stepMm, -stepMm]) {
        const moved = { ...placed[at], view: move(placed[at].view, byMm) };
        const score = scoreOf(moved);
        if (score < best + LEAST_GAIN) continue;
        [placed[at], best] = [moved, score];
        break;
      }
    }
  };
  for (const stepMm of STEPS_MM) {
    for (let round = 0; round < ROUNDS_PER_STEP; round++) {
      for (let at = 1; at < placed.length; at++) improve(at, stepMm);
    }
  }
  return placed.map(({ view }) => view);
}

/** Over every pair of planes that can be compared. */
export function meanAgreement(planes: readonly MeasuredPlane[]): number {
  const agreements = planes.flatMap((plane, at) =>
    planes
      .slice(0, at)
      .filter((other) => areApart(other, plane))
      .map((other) => agreementOf(other, plane)),
  );
  return sumOf(agreements) / agreements.length;
}

export function areApart(a: MeasuredPlane, b: MeasuredPlane): boolean {
  return separationDeg(a.view, b.view) >= LEAST_SEPARATION_DEG;
}

function agreementOf(a: MeasuredPlane, b: MeasuredPlane): number {
  const comparison = new Comparison(
    { views: [a.view, b.view], cells: [a.cells, b.cells] },
    FINEST_ROW_MM,
  );
  return comparison.agreement();
}
