import type { CArmAngles, KnownGeometry } from '@vessel3d/core/geometry';
import { groupOf, itemsOf, numbersOf, textOf, type Dataset } from './attributes';
import { checkedNumber, checkedNumbers, type Problems } from './checked';
import { isWithinLimits } from './limits';

/** A parked C-arm's read-out wavers by a tenth of a degree or two. */
const LEAST_ROLL_DEG = 0.5;

const AXES = [
  { field: 'primaryAngleDeg', key: 'PositionerPrimaryAngle' },
  { field: 'secondaryAngleDeg', key: 'PositionerSecondaryAngle' },
] as const;

type Axis = (typeof AXES)[number];

export interface Positioner {
  /** At the first frame. */
  angles: Pick<KnownGeometry, keyof CArmAngles>;
  roll: CArmAngles[] | null;
}

export function readPositioner(
  dataset: Dataset,
  frameCount: number,
  problems: Problems,
): Positioner {
  const isEnhanced = itemsOf(dataset, 'PerFrameFunctionalGroupsSequence').length > 0;
  const readSweep = isEnhanced ? sweepOfGroups : sweepOfIncrements;
  const sweeps = AXES.map((axis) => readSweep(dataset, axis, frameCount, problems));
  if (!isEnhanced && movesByUnknownSteps(dataset, frameCount)) {
    problems.push('the header says that the C-arm moves but not how, so its angles are ignored');
    return { angles: {}, roll: null };
  }
  const angles: Positioner['angles'] = {};
  sweeps.forEach((sweep, index) => {
    if (sweep) angles[AXES[index].field] = { value: sweep[0], from: 'header' };
  });
  const [primary, secondary] = sweeps;
  if (primary && secondary && (moves(primary) || moves(secondary))) {
    const roll = primary.map((primaryAngleDeg, frame) => ({
      primaryAngleDeg,
      secondaryAngleDeg: secondary[frame],
    }));
    return { angles, roll };
  }
  // Half a roll must not pass for a parked C-arm once the user has typed the other angle.
  if (sweeps.some((sweep) => sweep && moves(sweep))) {
    problems.push('the C-arm moves, but the header gives only one of its angles');
    return { angles: {}, roll: null };
  }
  return { angles, roll: null };
}

function readAngle(dataset: Dataset, axis: Axis, frame: number, problems: Problems): number | null {
  const group = groupOf(dataset, 'PositionerPositionSequence', frame);
  return checkedNumber(group, axis.key, (angle) => isWithinLimits(axis.field, angle), problems);
}

function sweepOfGroups(
  dataset: Dataset,
  axis: Axis,
  frameCount: number,
  problems: Problems,
): number[] | null {
  const sweep: number[] = [];
  for (let frame = 0; frame < frameCount; frame++) {
    const angle = readAngle(dataset, axis, frame, problems);
    if (angle === null) return null;
    sweep.push(angle);
  }
  return sweep;
}

/** One increment is the step a frame; one a frame is the offset from the stated angle (PS3.3 C.8.7.5.1.3). */
function sweepOfIncrements(
  dataset: Dataset,
  axis: Axis,
  frameCount: number,
  problems: Problems,
): number[] | null {
  const start = readAngle(dataset, axis, 0, problems);
  if (start === null) return null;
  const key = `${axis.key}Increment`;
  const isParked = textOf(dataset, 'PositionerMotion') === 'STATIC';
  if (isParked || !numbersOf(dataset, key).some((step) => step !== 0)) {
    return new Array<number>(frameCount).fill(start);
  }
  const sweepOf = (steps: number[]): number[] =>
    Array.from({ length: frameCount }, (_, frame) =>
      wrapDeg(start + (steps.length === 1 ? frame * steps[0] : steps[frame])),
    );
  const fits = (steps: number[]): boolean =>
    (steps.length === 1 || steps.length === frameCount) &&
    sweepOf(steps).every((angle) => isWithinLimits(axis.field, angle));
  const steps = checkedNumbers(dataset, key, fits, problems);
  return steps && sweepOf(steps);
}

function movesByUnknownSteps(dataset: Dataset, frameCount: number): boolean {
  return (
    frameCount > 1 &&
    textOf(dataset, 'PositionerMotion') === 'DYNAMIC' &&
    AXES.every(({ key }) => !numbersOf(dataset, `${key}Increment`).length)
  );
}

function moves(sweep: readonly number[]): boolean {
  return sweep.some((angle) => Math.abs(wrapDeg(angle - sweep[0])) > LEAST_ROLL_DEG);
}

function wrapDeg(angle: number): number {
  return Math.abs(angle) <= 180 ? angle : angle - 360 * Math.round(angle / 360);
}
