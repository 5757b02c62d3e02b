import type { CArmAngles, KnownGeometry } from '@vessel3d/core/geometry';
import { groupOf, itemsOf, numberOf, numbersOf, textOf, type Dataset } from './attributes';
import { checkedNumber, checkedNumbers, type Problems } from './checked';
import { isWithinLimits } from './limits';

/** A parked C-arm's read-out wavers by a tenth of a degree or two. */
const LEAST_ROLL_DEG = 0.5;

/** The stated angle may be read out a frame or two before the first exposure. */
const SAME_START_DEG = 3;

const AXES = [
  { field: 'primaryAngleDeg', key: 'PositionerPrimaryAngle', name: 'primary angle' },
  { field: 'secondaryAngleDeg', key: 'PositionerSecondaryAngle', name: 'secondary angle' },
] as const;

type Axis = (typeof AXES)[number];

export interface Positioner {
  /** At the first frame. Where one is missing, `roll` still has the steps from it. */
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
    const axis = AXES[index];
    if (!sweep) return;
    if (isEnhanced || !looksAbsolute(dataset, axis, frameCount)) {
      angles[axis.field] = { value: sweep[0], from: 'header' };
      return;
    }
    problems.push(
      `the first frame's ${axis.name} is ${sweep[0]}° if the header's angle increments are angles, as they look, or ${wrapDeg(2 * sweep[0])}° if they are offsets, as DICOM has it; enter the one that is right, in the geometry form or as ${axis.field} in a --geometry file`,
    );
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
  const origin = looksAbsolute(dataset, axis, frameCount) ? 0 : start;
  const sweepOf = (steps: number[]): number[] =>
    Array.from({ length: frameCount }, (_, frame) =>
      wrapDeg(origin + (steps.length === 1 ? frame * steps[0] : steps[frame])),
    );
  const fits = (steps: number[]): boolean =>
    (steps.length === 1 || steps.length === frameCount) &&
    sweepOf(steps).every((angle) => isWithinLimits(axis.field, angle));
  const steps = checkedNumbers(dataset, key, fits, problems);
  return steps && sweepOf(steps);
}

/**
 * Whether the increments start at the stated angle, where offsets would start at 0. Both readings
 * have the same steps, and one run's images fit either, so the first frame's angle is asked for.
 */
function looksAbsolute(dataset: Dataset, { key }: Axis, frameCount: number): boolean {
  const [start, increments] = [numberOf(dataset, key) ?? 0, numbersOf(dataset, `${key}Increment`)];
  return (
    textOf(dataset, 'PositionerMotion') !== 'STATIC' &&
    frameCount > 1 &&
    increments.length === frameCount &&
    Math.abs(start) > LEAST_ROLL_DEG &&
    Math.abs(increments[0] - start) < Math.min(SAME_START_DEG, Math.abs(increments[0]))
  );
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
