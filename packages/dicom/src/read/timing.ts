import type { RunDescription } from '@vessel3d/core/run';
import { groupOf, type Dataset } from './attributes';
import { checkedNumber, type Problems } from './checked';
import { dateTimeOf, momentOf, secondsFrom, type Moment } from './clock';

/** No bolus lasts ten minutes. */
export const LONGEST_STEP_MS = 600_000;
/** A Content Time further than this from the acquisition tells when the file was made. */
export const CONTENT_WITHIN_S = 2;

export const FRAME_TIME_TAG = 0x0018_1063;
export const FRAME_TIME_VECTOR_TAG = 0x0018_1065;

/** To the microsecond, DICOM's finest, which also drops the dust of binary fractions. */
export function toSeconds(ms: number): number {
  return Math.round(ms * 1000) / 1e6;
}

export function stampOf(dataset: Dataset, frame: number): Moment | null {
  const content = groupOf(dataset, 'FrameContentSequence', frame);
  return (
    dateTimeOf(content, 'FrameAcquisitionDateTime') ?? dateTimeOf(content, 'FrameReferenceDateTime')
  );
}

export function readStart(dataset: Dataset, problems: Problems): RunDescription['start'] {
  const stamp = stampOf(dataset, 0);
  if (stamp) return startAt(stamp, 0);
  const acquired = dateTimeOf(dataset, 'AcquisitionDateTime') ?? momentOf(dataset, 'Acquisition');
  const moment = chooseZero(momentOf(dataset, 'Content'), acquired);
  const isDelay = (ms: number): boolean => Math.abs(ms) <= LONGEST_STEP_MS;
  const delayS = toSeconds(checkedNumber(dataset, 'FrameDelay', isDelay, problems) ?? 0);
  return moment && startAt(moment, delayS);
}

function startAt({ day, secondsOfDay, isFine }: Moment, delayS: number): RunDescription['start'] {
  return { day, secondsOfDay: secondsOfDay + delayS, ...(!isFine && { isCoarse: true }) };
}

/** Frames count from Content Time (PS3.3 C.7.6.5), unless that is coarser or plainly later. */
function chooseZero(content: Moment | null, acquired: Moment | null): Moment | null {
  if (!content || !acquired) return content ?? acquired;
  const isNear = Math.abs(secondsFrom(acquired, content)) <= CONTENT_WITHIN_S;
  const isSameDay = !content.day || !acquired.day || content.day === acquired.day;
  const isUsable = isNear && isSameDay && (content.isFine || !acquired.isFine);
  return isUsable ? { ...content, day: content.day ?? acquired.day } : acquired;
}
