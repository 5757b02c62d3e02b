import { sumOf } from '@vessel3d/core/math';
import { itemsOf, numberOf, numbersOf, textOf, type Dataset } from './attributes';
import { momentOf, secondsFrom } from './clock';
import { acquiredAt, anglesAt, frameClocks } from './frame-facts';
import { FRAME_INSTANCES, JOINING_PROBLEMS } from './joined-keys';
import { CONTENT_WITHIN_S, FRAME_TIME_VECTOR_TAG } from './timing';

/** The header that a run of `groupIntoRuns` would have as one instance, under its first one's UID. */
export function joinFrames(instances: readonly Dataset[]): Dataset {
  const [first] = instances;
  if (instances.length === 1) return first;
  const steps = numberSteps(instances);
  const missing = steps.reduce((sum, step) => sum + Math.max(step - 1, 0), 0);
  const { stepsMs, doubt } = readSteps(instances, steps);
  const joined: Dataset = {
    NumberOfFrames: instances.length,
    [FRAME_INSTANCES]: instances.map((instance) => textOf(instance, 'SOPInstanceUID')),
    [JOINING_PROBLEMS]: [
      missing > 0 && `by the Instance Numbers, the run lacks ${missing} of its files`,
      doubt,
    ].filter(Boolean),
    ...joinPositions(instances),
    ...(stepsMs && { FrameTimeVector: stepsMs, FrameIncrementPointer: FRAME_TIME_VECTOR_TAG }),
    // Its numbers count the frames that are missing, too.
    ...(missing > 0 && { MaskSubtractionSequence: [] }),
  };
  // OHIF's instances inherit attributes, which a spread would lose.
  return Object.create(first, Object.getOwnPropertyDescriptors(joined)) as Dataset;
}

function differences(values: readonly number[]): number[] {
  return values.map((value, at) => (at ? value - values[at - 1] : 0));
}

/** How many frames on from the one before each is. Two planes may share one count. */
function numberSteps(instances: readonly Dataset[]): number[] {
  const steps = differences(instances.map((one) => numberOf(one, 'InstanceNumber') ?? 0));
  const least = Math.min(...steps.slice(1));
  return steps.map((step, at) => (least > 0 ? Math.round(step / least) : Math.min(at, 1)));
}

/** A Frame Time Vector, from the first clock that advances with every frame. */
function readSteps(
  instances: readonly Dataset[],
  steps: readonly number[],
): { stepsMs?: number[]; doubt?: string } {
  const [first] = instances;
  const { acquiredS, contentS, triggerS } = frameClocks(instances);
  const [acquired, content] = [acquiredAt(first), momentOf(first, 'Content')];
  const isAtAcquisition =
    acquired && content && Math.abs(secondsFrom(acquired, content)) <= CONTENT_WITHIN_S;
  const stepsOf = (timesS: number[] | null): number[] | undefined => {
    const stepsMs = timesS && differences(timesS).map((seconds) => 1000 * seconds);
    return stepsMs?.slice(1).every((ms) => ms > 0) ? stepsMs : undefined;
  };
  const measured = [acquiredS, triggerS, isAtAcquisition ? contentS : null].map(stepsOf);
  // A clock that is cut to whole seconds ranks below the rate that the header states.
  const fine = measured.find((stepsMs) => stepsMs?.some((ms) => Math.round(ms) % 1000));
  const stepsMs = fine ?? statedSteps(first, steps) ?? measured.find(Boolean);
  if (stepsMs) return { stepsMs };
  const written = acquired ? undefined : stepsOf(contentS);
  const doubt = "the frame times are the files' Content Times, which may only tell of their export";
  return written ? { stepsMs: written, doubt } : {};
}

/** From a vector for the whole run that was copied into each file, else from Frame Time. */
function statedSteps(first: Dataset, steps: readonly number[]): number[] | undefined {
  const [vector, frameMs] = [numbersOf(first, 'FrameTimeVector'), numberOf(first, 'FrameTime')];
  if (vector.length <= 1) return frameMs ? steps.map((step) => step * frameMs) : undefined;
  if (steps.every((step) => step <= 1)) return vector;
  let next = 1;
  // A missing file's step goes to the frame after it.
  return steps.map((step) => sumOf(vector.slice(next, (next += step))));
}

/** Each frame's angles and other groups, as classic or Enhanced XA holds them. */
function joinPositions(instances: readonly Dataset[]): Dataset {
  const groups = instances.flatMap((one) => itemsOf(one, 'PerFrameFunctionalGroupsSequence'));
  if (groups.length) return { PerFrameFunctionalGroupsSequence: groups };
  const angles = instances.map(anglesAt);
  if (!angles.every((pair) => pair !== null)) return {};
  return {
    PositionerMotion: 'DYNAMIC',
    PositionerPrimaryAngleIncrement: angles.map(([primary]) => primary - angles[0][0]),
    PositionerSecondaryAngleIncrement: angles.map(([, secondary]) => secondary - angles[0][1]),
  };
}
