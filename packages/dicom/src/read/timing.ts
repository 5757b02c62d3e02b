import type { RunDescription } from '@vessel3d/core/run';
import { groupOf, textOf, type Dataset } from './attributes';
import { checkedNumber, checkedNumbers, type Problems } from './checked';
import { dateTimeOf, momentOf, secondsFrom, type Moment } from './clock';

type Times = RunDescription['timesS'];

/** No X-ray system pulses faster than 1,000 times a second, and no bolus lasts ten minutes. */
const SHORTEST_STEP_MS = 1;
const LONGEST_STEP_MS = 600_000;
/** A Content Time further than this from the acquisition tells when the file was made. */
export const CONTENT_WITHIN_S = 2;

export const FRAME_TIME_TAG = 0x0018_1063;
export const FRAME_TIME_VECTOR_TAG = 0x0018_1065;

function isStep(ms: number): boolean {
  return ms >= SHORTEST_STEP_MS && ms <= LONGEST_STEP_MS;
}

/** To the microsecond, DICOM's finest, which also drops the dust of binary fractions. */
function toSeconds(ms: number): number {
  return Math.round(ms * 1000) / 1e6;
}

export function readTimes(dataset: Dataset, frameCount: number, problems: Problems): Times {
  if (frameCount === 1) return { value: [0], from: 'header' };
  const stamped = timesFromStamps(dataset, frameCount, problems);
  if (stamped) return { value: stamped, from: 'header' };

  const evenly = (stepMs: number): number[] =>
    Array.from({ length: frameCount }, (_, frame) => toSeconds(frame * stepMs));
  const stepMs = checkedNumber(dataset, 'FrameTime', isStep, problems);
  if (stepMs && pointsAt(dataset, FRAME_TIME_TAG)) return { value: evenly(stepMs), from: 'header' };

  const summed = timesFromVector(dataset, frameCount, problems);
  if (summed) return { value: summed, from: 'header' };
  if (stepMs) {
    return pointsAt(dataset, FRAME_TIME_VECTOR_TAG) || textOf(dataset, 'FrameTimeVector')
      ? { value: evenly(stepMs), from: 'estimated', note: 'from the nominal frame time' }
      : { value: evenly(stepMs), from: 'header' };
  }
  const rate = checkedNumber(dataset, 'CineRate', (perS) => isStep(1000 / perS), problems);
  return rate
    ? { value: evenly(1000 / rate), from: 'estimated', note: 'from the cine rate' }
    : null;
}

/** The pointer is a number from a file, and hexadecimal text from an archive. */
function pointsAt(dataset: Dataset, tag: number): boolean {
  const pointer = textOf(dataset, 'FrameIncrementPointer');
  return Number(pointer) === tag || parseInt(pointer.replace(/[(),]/g, ''), 16) === tag;
}

function timesFromVector(
  dataset: Dataset,
  frameCount: number,
  problems: Problems,
): number[] | null {
  const fits = (steps: number[]): boolean =>
    steps.length === frameCount && steps.slice(1).every(isStep);
  const steps = checkedNumbers(dataset, 'FrameTimeVector', fits, problems);
  if (!steps) return null;
  let elapsedMs = -steps[0];
  return steps.map((stepMs) => toSeconds((elapsedMs += stepMs)));
}

export function stampOf(dataset: Dataset, frame: number): Moment | null {
  const content = groupOf(dataset, 'FrameContentSequence', frame);
  return (
    dateTimeOf(content, 'FrameAcquisitionDateTime') ?? dateTimeOf(content, 'FrameReferenceDateTime')
  );
}

function timesFromStamps(
  dataset: Dataset,
  frameCount: number,
  problems: Problems,
): number[] | null {
  const first = stampOf(dataset, 0);
  if (!first) return null;
  const timesS = [0];
  for (let frame = 1; frame < frameCount; frame++) {
    const stamp = stampOf(dataset, frame);
    const timeS = stamp ? toSeconds(1000 * secondsFrom(first, stamp)) : NaN;
    if (!isStep(1000 * (timeS - timesS[frame - 1]))) {
      problems.push(`the time of frame ${frame + 1} is missing or out of order`);
      return null;
    }
    timesS.push(timeS);
  }
  return timesS;
}

export function readStart(dataset: Dataset, problems: Problems): RunDescription['start'] {
  const stamp = stampOf(dataset, 0);
  if (stamp) return { day: stamp.day, secondsOfDay: stamp.secondsOfDay };
  const acquired = dateTimeOf(dataset, 'AcquisitionDateTime') ?? momentOf(dataset, 'Acquisition');
  const moment = chooseZero(momentOf(dataset, 'Content'), acquired);
  const isDelay = (ms: number): boolean => Math.abs(ms) <= LONGEST_STEP_MS;
  const delayS = toSeconds(checkedNumber(dataset, 'FrameDelay', isDelay, problems) ?? 0);
  return moment && { day: moment.day, secondsOfDay: moment.secondsOfDay + delayS };
}

/** Frames count from Content Time (PS3.3 C.7.6.5), unless that is coarser or plainly later. */
function chooseZero(content: Moment | null, acquired: Moment | null): Moment | null {
  if (!content || !acquired) return content ?? acquired;
  const isNear = Math.abs(secondsFrom(acquired, content)) <= CONTENT_WITHIN_S;
  const isSameDay = !content.day || !acquired.day || content.day === acquired.day;
  const isUsable = isNear && isSameDay && (content.isFine || !acquired.isFine);
  return isUsable ? { ...content, day: content.day ?? acquired.day } : acquired;
}
