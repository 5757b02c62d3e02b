import { assumedBiplaneGeometry } from '../calibrate';
import {
  oppositeDirection,
  resolveGeometry,
  standardOrientation,
  type CArmAngles,
  type EnteredGeometry,
  type Orientation,
  type ResolvedGeometry,
} from '../geometry';
import type { RunDescription } from '../run';
import { allViewsOf, leadOf, withLead, withViews } from './acquisitions';
import type { Case } from './case';

type Views = Pick<Case, 'acquisitions'>;

/** Which way a run's image faces, as far as anything says. */
export interface RunOrientation {
  run: RunDescription;
  angles: CArmAngles;
  orientation: Orientation;
  /** By the header or the user. Otherwise it is a proposal, and may be the mirror image. */
  isStated: boolean;
}

/** A run's geometry in a case: its header, under the user's entries or an assumed biplane's. */
export function geometryIn(work: Views, run: RunDescription): ResolvedGeometry {
  const { views, assumedLateralFaces } = leadOf(work);
  const entered = allViewsOf(work).find(({ runId }) => runId === run.id)?.geometry ?? {};
  const plane = views.findIndex(({ runId }) => runId === run.id);
  if (!assumedLateralFaces || (plane !== 0 && plane !== 1)) {
    return resolveGeometry(run.geometry, entered);
  }
  const assumed: EnteredGeometry = assumedBiplaneGeometry(run, run, assumedLateralFaces)[plane];
  return resolveGeometry(run.geometry, { ...assumed, orientation: entered.orientation });
}

/** Null while the run's angles are missing. */
export function orientationIn(work: Views, run: RunDescription): RunOrientation | null {
  const { primaryAngleDeg, secondaryAngleDeg, orientation } = geometryIn(work, run).known;
  if (!primaryAngleDeg || !secondaryAngleDeg || !orientation) return null;
  return {
    run,
    angles: { primaryAngleDeg: primaryAngleDeg.value, secondaryAngleDeg: secondaryAngleDeg.value },
    orientation: orientation.value,
    isStated: orientation.from !== 'estimated',
  };
}

/** The runs about which the user must be asked before a reconstruction. */
export function unstatedOrientations(
  work: Views,
  runs: readonly RunDescription[],
): RunOrientation[] {
  return runs.flatMap((run) => orientationIn(work, run) ?? []).filter(({ isStated }) => !isStated);
}

/** Enters the user's answers, by run. Undefined takes one back. */
export function withOrientations<Work extends Views>(
  work: Work,
  answers: ReadonlyMap<string, Orientation | undefined>,
): Work {
  return withViews(work, (view) =>
    answers.has(view.runId)
      ? { ...view, geometry: { ...view.geometry, orientation: answers.get(view.runId) } }
      : view,
  );
}

/** The user says that each image whose orientation nothing states is head up, and seen from its detector. */
export function withStandardOrientations<Work extends Views>(
  work: Work,
  runs: readonly RunDescription[],
): Work {
  const answers = unstatedOrientations(work, runs).map(
    ({ run, angles }) => [run.id, standardOrientation(angles)] as const,
  );
  return withOrientations(work, new Map(answers));
}

/** The user says that the two runs are a standard frontal, and a lateral that faces this way. */
export function withAssumedBiplane(input: Case, lateralFaces: 'left' | 'right'): Case {
  const orientations: Orientation[] = [
    ['L', 'F'],
    [lateralFaces === 'left' ? 'P' : 'A', 'F'],
  ];
  return withOrientations(
    withLead(input, { assumedLateralFaces: lateralFaces }),
    new Map(leadOf(input).views.map(({ runId }, plane) => [runId, orientations.at(plane)])),
  );
}

/** With these planes' images taken as mirrored from left to right. Null if a header states how one faces. */
export function withMirrored(
  input: Case,
  runs: readonly RunDescription[],
  planes: readonly number[],
): Case | null {
  const { views, assumedLateralFaces } = leadOf(input);
  const own = planes.flatMap((at) => runs.filter(({ id }) => id === views[at].runId));
  if (own.some(({ geometry }) => geometry.orientation?.from === 'header')) return null;
  if (assumedLateralFaces && !planes.includes(0))
    return withAssumedBiplane(input, assumedLateralFaces === 'left' ? 'right' : 'left');
  const answers = own
    .flatMap((run) => orientationIn(input, run) ?? [])
    .map(({ run, orientation: [right, down] }): [string, Orientation] => [
      run.id,
      [oppositeDirection(right), down],
    ]);
  return withOrientations(input, new Map(answers));
}

/** Which way the header of the second run, a lateral, says that it faces. */
export function statedFacing(runs: readonly RunDescription[]): 'left' | 'right' | undefined {
  const orientation = runs.at(1)?.geometry.orientation;
  return orientation?.from === 'header' ? facingIn(orientation.value) : undefined;
}

export const facingIn = ([toRight]: Orientation): 'left' | 'right' =>
  toRight === 'A' ? 'right' : 'left';
