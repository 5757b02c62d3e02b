import { geometryIn, leadOf, unstatedOrientations, type Case, type CaseView } from '../case';
import { createView, orientationFits, resolveGeometry, type Orientation } from '../geometry';
import {
  chooseMethod,
  methodNamed,
  obstacleToLoneRun,
  type Method,
  type PlacedRun,
} from '../methods';
import type { RunDescription } from '../run';
import type { Annotation } from '../trace';

export interface PlacedView extends PlacedRun {
  caseView: CaseView;
}

/** Why the case cannot be reconstructed, in one line; null if it can. Reads no pixels. */
export function obstacleToReconstruction(
  input: Case,
  runs: readonly RunDescription[],
  name: string,
): string | null {
  const plan = planReconstruction(input, runs, name);
  return typeof plan === 'string' ? plan : null;
}

/** The method that `name` stands for in this case; null if the case cannot be reconstructed. */
export function methodFor(
  input: Case,
  runs: readonly RunDescription[],
  name: string,
): Method | null {
  const plan = planReconstruction(input, runs, name);
  return typeof plan === 'string' ? null : plan.method;
}

/** The case's views in the patient and the method for them, or what stands in the way. */
export function planReconstruction(
  input: Case,
  runs: readonly RunDescription[],
  name: string,
): { views: PlacedView[]; method: Method } | string {
  const asked = methodNamed(name);
  const { views, assumedLateralFaces, comparison } = leadOf(input);
  const descriptions = views.flatMap(({ runId }) => runs.find(({ id }) => id === runId) ?? []);
  if (descriptions.length < views.length) return 'A run of this case is not loaded';
  if (comparison)
    return 'Before and after show one direction; 3D needs both planes of one injection';
  const names = descriptions.map(({ name }) => name).join(' and ');
  const mayRoll = asked?.reads !== 'planes' && !assumedLateralFaces;
  if (views.length < 2 && !(input.scan && (!asked || asked.needsScan))) {
    const obstacle = mayRoll
      ? obstacleToLoneRun(descriptions[0])
      : `${names}: this method needs two runs from different directions`;
    if (obstacle) return obstacle;
  }
  const rolling = descriptions.find(({ roll }) => roll);
  if (rolling && !mayRoll) {
    return `${rolling.name}: the C-arm moves during this run; choose a run from a fixed direction, or the nearby method`;
  }
  if (views.length > 2 && (asked?.needsPair || assumedLateralFaces)) {
    return `${names}: ${assumedLateralFaces ? 'an assumed biplane pair' : `the ${name} method`} takes two runs, not ${views.length}`;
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

  const placed: PlacedView[] = [];
  for (const [index, view] of views.entries()) {
    const one = place(input, view, descriptions[index]);
    if (typeof one === 'string') return one;
    placed.push(one);
  }
  const method = chooseMethod(name, placed);
  return (
    method.obstacle(placed) ??
    obstacleToScan(input, method) ??
    obstacleToSide(input, descriptions) ?? { views: placed, method }
  );
}

function obstacleToScan({ scan }: Case, { name, reads, gives, needsScan }: Method): string | null {
  if (!scan) return needsScan ? `The ${name} method needs a CTA, MRA or 3DRA of the patient` : null;
  return reads === 'planes' && gives === 'tree'
    ? null
    : `The ${name} method cannot use a scan; choose a method that makes a tree from fixed directions, or leave the scan out`;
}

/** A flipped image gives a mirrored tree that fits just as well, so the side is never guessed. A scan tells it. */
function obstacleToSide(input: Case, runs: readonly RunDescription[]): string | null {
  const names = unstatedOrientations(input, runs).map(({ run }) => run.name);
  if (!names.length || input.scan) return null;
  return `${names.join(' and ')}: nothing states which way the image faces; confirm its letters first`;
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

function place(input: Case, caseView: CaseView, description: RunDescription): PlacedView | string {
  const geometry = geometryIn(input, description);
  const { orientation } = geometry.known;
  const contradiction =
    input.acquisitions[0].assumedLateralFaces &&
    orientation &&
    contradictionOf(description, orientation.value);
  if (contradiction)
    return `${description.name}: ${contradiction}; check which run is the frontal, and which way the lateral faces`;
  if (!geometry.complete) {
    return `${description.name}: ${geometry.problems.join(', ')}${headerFaults(description)}`;
  }
  const view = createView(geometry.complete, description);
  return (
    obstacleToAnnotation(input.annotation, description) ?? {
      caseView,
      description,
      geometry,
      view,
      startS: caseView.startS,
    }
  );
}

/** An assumption must not override what the header says, since that could mirror the result. */
function contradictionOf({ geometry }: RunDescription, assumed: Orientation): string | null {
  const { orientation, primaryAngleDeg, secondaryAngleDeg } = resolveGeometry(geometry).known;
  const [known, wanted] = [orientation?.value.join('\\'), assumed.join('\\')];
  if (!known || known === wanted) return null;
  if (orientation?.from === 'header')
    return `its patient orientation is ${known}, not the assumed ${wanted}`;
  if (!primaryAngleDeg || !secondaryAngleDeg) return null;
  const angles = {
    primaryAngleDeg: primaryAngleDeg.value,
    secondaryAngleDeg: secondaryAngleDeg.value,
  };
  return orientationFits(angles, assumed)
    ? null
    : `its angles give ${known}, not the assumed ${wanted}`;
}
