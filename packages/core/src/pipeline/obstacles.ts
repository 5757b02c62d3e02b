import type { Case, CaseView } from '../case/case';
import {
  createView,
  resolveGeometry,
  separationDeg,
  type ResolvedGeometry,
  type View,
} from '../geometry';
import type { RunDescription } from '../run';
import type { Annotation } from '../trace';

/** Below this, an error of one pixel moves a point more than five pixels in depth. */
const LEAST_SEPARATION_DEG = 10;

/** A view of a case with all that its header and the user's entries say. */
export interface PlacedView {
  caseView: CaseView;
  description: RunDescription;
  geometry: ResolvedGeometry;
  view: View;
}

/** Why the case cannot be reconstructed, in one line; null if it can. Reads no pixels. */
export function obstacleToReconstruction(
  input: Case,
  runs: readonly RunDescription[],
): string | null {
  const pair = placePair(input, runs);
  return typeof pair === 'string' ? pair : null;
}

/** The case's two views in the patient, or what stands in the way. */
export function placePair(
  input: Case,
  runs: readonly RunDescription[],
): [PlacedView, PlacedView] | string {
  const views = input.acquisitions.flatMap((acquisition) => acquisition.views);
  if (views.length !== 2) return `Reconstruction needs two runs, and this case has ${views.length}`;
  const [a, b] = views.map((view) => place(view, runs, input.annotation));
  if (typeof a === 'string') return a;
  if (typeof b === 'string') return b;
  const names = `${a.description.name} and ${b.description.name}`;
  if (a.description.id === b.description.id) {
    return `${names} are the same run; choose two runs from different directions`;
  }
  const apartDeg = separationDeg(a.view, b.view);
  if (apartDeg < LEAST_SEPARATION_DEG) {
    return `${names} look along nearly the same line (${apartDeg.toFixed(0)}° apart); depth needs at least ${LEAST_SEPARATION_DEG}°`;
  }
  return [a, b];
}

/** Why the annotation's lines cannot be laid over this run; null if they can, or if it has none. */
export function obstacleToAnnotation(annotation: Annotation, run: RunDescription): string | null {
  const drawn = annotation.views.find(({ runId }) => runId === run.id);
  if (!drawn || (drawn.rows === run.rows && drawn.columns === run.columns)) return null;
  return `${run.name} has ${run.columns} x ${run.rows} pixels, but its annotation was drawn on ${drawn.columns} x ${drawn.rows}`;
}

function place(
  caseView: CaseView,
  runs: readonly RunDescription[],
  annotation: Annotation,
): PlacedView | string {
  const description = runs.find(({ id }) => id === caseView.runId);
  if (!description) return `The run ${caseView.runId} of this case is not loaded`;
  if (description.roll) {
    return `${description.name}: the C-arm moves during this run; choose a run from a fixed direction`;
  }
  const geometry = resolveGeometry(description.geometry, caseView.geometry);
  if (!geometry.complete) {
    const faults = description.problems.length
      ? ` (in the header: ${description.problems.join('; ')})`
      : '';
    return `${description.name}: ${geometry.problems.join(', ')}${faults}`;
  }
  const view = createView(geometry.complete, description);
  return obstacleToAnnotation(annotation, description) ?? { caseView, description, geometry, view };
}
