import { rolledView, separationDeg, type View } from '../geometry';
import type { RunDescription } from '../run';
import type { PlacedRun } from './method';
import { LEAST_SPAN_DEG, spanDeg, widestStepDeg } from './nearby';

/** Views closer than this are matched by nearness unless told otherwise, and up to this if told. */
const STEP_DEG = { usual: 10, widest: 20 };

/** Below this, an error of one pixel moves a point more than five pixels in depth. */
const LEAST_SEPARATION_DEG = 10;

/** The view of each frame of a roll; the one view of a run from a fixed direction. */
export function viewsOf({ description, geometry, view }: PlacedRun): View[] {
  const { roll } = description;
  const first = geometry.complete;
  if (!roll || !first) return [view];
  // An angle that the user entered replaces the first frame's, and the others keep their steps.
  return roll.map(({ primaryAngleDeg, secondaryAngleDeg }) =>
    rolledView(first, description, {
      primaryAngleDeg: primaryAngleDeg + first.primaryAngleDeg - roll[0].primaryAngleDeg,
      secondaryAngleDeg: secondaryAngleDeg + first.secondaryAngleDeg - roll[0].secondaryAngleDeg,
    }),
  );
}

export const namesOf = (runs: readonly PlacedRun[]): string =>
  runs.map(({ description }) => description.name).join(' and ');

export function areNearby(placed: readonly PlacedRun[]): boolean {
  return (
    placed.some(({ description }) => description.roll) ||
    widestStepDeg(placed.map(({ view }) => view)) < STEP_DEG.usual
  );
}

/** Why one run cannot give depth by itself; null if its C-arm rolls. */
export function obstacleToLoneRun({
  name,
  roll,
  geometry,
  problems,
}: RunDescription): string | null {
  if (roll) return null;
  if (geometry.primaryAngleDeg && geometry.secondaryAngleDeg) {
    return `${name} is only one run, from a fixed direction; give a second from another direction, or a run whose C-arm rolls`;
  }
  const faults = problems.length ? ` (${problems.join('; ')})` : '';
  return `${name} is only one run, and has no C-arm angles${faults}; depth from one run needs each frame's angles`;
}

/** Why these views are too close, or too far apart, for the nearby method; null if they suit it. */
export function obstacleToNearby(placed: readonly PlacedRun[]): string | null {
  const views = placed.flatMap(viewsOf);
  const names = namesOf(placed);
  const [span, step] = [spanDeg(views), widestStepDeg(views)];
  if (span < LEAST_SPAN_DEG) {
    return `${names}: the views look along nearly the same line (${span.toFixed(1)}° apart), which is too close to give depth; it needs at least ${Math.round(LEAST_SPAN_DEG)}°`;
  }
  if (Math.round(step) <= STEP_DEG.widest) return null;
  const advice = placed.some(({ description }) => description.roll)
    ? 'give one rolling run alone, or only runs from fixed directions'
    : 'use the flow method';
  return `${names}: ${step.toFixed(0)}° lie between neighbouring views, and the nearby method takes up to ${STEP_DEG.widest}°; ${advice}`;
}

export function obstacleToDepth(placed: readonly PlacedRun[]): string | null {
  const apartDeg = Math.max(
    ...placed.flatMap((a) => placed.map((b) => separationDeg(a.view, b.view))),
  );
  if (apartDeg >= LEAST_SEPARATION_DEG) return null;
  return `${namesOf(placed)} look along nearly the same line (${apartDeg.toFixed(0)}° apart); depth needs at least ${LEAST_SEPARATION_DEG}°`;
}
