import { assumedBiplaneGeometry } from '../calibrate';
import type { Case, CaseView } from '../case/case';
import {
  createView,
  resolveGeometry,
  separationDeg,
  type CArmGeometry,
  type ResolvedGeometry,
  type View,
} from '../geometry';
import type { ReconstructionSettings } from '../reconstruct';
import type { RunDescription } from '../run';
import type { Annotation } from '../trace';
import { obstacleToLoneRun, obstacleToNearby, takesNearby } from './nearby-views';

type Method = ReconstructionSettings['method'];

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
  method: Method,
): string | null {
  const views = placeViews(input, runs, method);
  return typeof views === 'string' ? views : null;
}

/** Whether the case can be reconstructed, and that would be by the nearby method. */
export function usesNearby(input: Case, runs: readonly RunDescription[], method: Method): boolean {
  const views = placeViews(input, runs, method);
  return typeof views !== 'string' && takesNearby(method, views);
}

/** The case's views in the patient, or what stands in the way. */
export function placeViews(
  input: Case,
  runs: readonly RunDescription[],
  method: Method,
): PlacedView[] | string {
  const views = input.acquisitions.flatMap((acquisition) => acquisition.views);
  const descriptions = views.flatMap(({ runId }) => runs.find(({ id }) => id === runId) ?? []);
  if (descriptions.length < views.length) return 'A run of this case is not loaded';
  const { assumedLateralFaces, comparison } = input.acquisitions[0];
  if (comparison)
    return 'Before and after show one direction; 3D needs both planes of one injection';
  const names = descriptions.map(({ name }) => name).join(' and ');
  const mayRoll = (method === 'auto' || method === 'nearby') && !assumedLateralFaces;
  if (views.length < 2) {
    const obstacle = mayRoll
      ? obstacleToLoneRun(descriptions[0])
      : `${names}: this method needs two runs from different directions`;
    if (obstacle) return obstacle;
  }
  const rolling = descriptions.find(({ roll }) => roll);
  if (rolling && !mayRoll) {
    return `${rolling.name}: the C-arm moves during this run; choose a run from a fixed direction, or the nearby method`;
  }
  if (views.length > 2 && (method === 'likelihood' || assumedLateralFaces)) {
    return `${names}: ${assumedLateralFaces ? 'an assumed biplane pair' : 'the likelihood method'} takes two runs, not ${views.length}`;
  }
  const repeated = descriptions.find(
    ({ id }, index) => views.findIndex(({ runId }) => runId === id) < index,
  );
  if (repeated) {
    return `${runs
      .filter(({ id }) => id === repeated.id)
      .map(({ name }) => name)
      .join(' and ')} are the same run; choose runs from different directions`;
  }

  const assumed =
    assumedLateralFaces &&
    assumedBiplaneGeometry(descriptions[0], descriptions[1], assumedLateralFaces);
  const placed: PlacedView[] = [];
  for (const [index, view] of views.entries()) {
    const one = place(view, descriptions[index], input.annotation, assumed?.[index]);
    if (typeof one === 'string') return one;
    placed.push(one);
  }
  if (takesNearby(method, placed)) return obstacleToNearby(placed) ?? placed;
  const apartDeg = Math.max(
    ...placed.flatMap((a) => placed.map((b) => separationDeg(a.view, b.view))),
  );
  if (apartDeg < LEAST_SEPARATION_DEG) {
    return `${names} look along nearly the same line (${apartDeg.toFixed(0)}° apart); depth needs at least ${LEAST_SEPARATION_DEG}°`;
  }
  return placed;
}

/** To follow a message about missing geometry, whose cause is often among them. */
export function headerFaults({ problems }: RunDescription): string {
  return problems.length ? ` (in the header: ${problems.join('; ')})` : '';
}

/** Why the annotation's lines cannot be laid over this run; null if they can, or if it has none. */
export function obstacleToAnnotation(annotation: Annotation, run: RunDescription): string | null {
  const drawn = annotation.views.find(({ runId }) => runId === run.id);
  if (!drawn || (drawn.rows === run.rows && drawn.columns === run.columns)) return null;
  return `${run.name} has ${run.columns} x ${run.rows} pixels, but its annotation was drawn on ${drawn.columns} x ${drawn.rows}`;
}

function place(
  caseView: CaseView,
  description: RunDescription,
  annotation: Annotation,
  assumed?: CArmGeometry,
): PlacedView | string {
  const contradiction = assumed && contradictionOf(description, caseView, assumed);
  if (contradiction)
    return `${description.name}: ${contradiction}; check which run is the frontal, and which way the lateral faces`;
  const geometry = resolveGeometry(description.geometry, assumed ?? caseView.geometry);
  if (!geometry.complete) {
    return `${description.name}: ${geometry.problems.join(', ')}${headerFaults(description)}`;
  }
  const view = createView(geometry.complete, description);
  return obstacleToAnnotation(annotation, description) ?? { caseView, description, geometry, view };
}

/** An assumption must not override what is known, since that could mirror the result. */
function contradictionOf(
  run: RunDescription,
  { geometry }: CaseView,
  assumed: CArmGeometry,
): string | null {
  const { orientation } = resolveGeometry(run.geometry, geometry).known;
  const [known, wanted] = [orientation?.value.join('\\'), assumed.orientation.join('\\')];
  if (!known || known === wanted) return null;
  return `its ${orientation?.from === 'estimated' ? 'angles give' : 'patient orientation is'} ${known}, not the assumed ${wanted}`;
}
