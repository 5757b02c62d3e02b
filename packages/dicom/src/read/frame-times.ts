/** Each frame's time, from whichever list or rate the header offers. */
import type { RunDescription } from '@vessel3d/core/run';
import { numbersOf, quote, textOf, type Dataset } from './attributes';
import { checkedNumber, type Problems } from './checked';
import { secondsFrom } from './clock';
import {
  FRAME_TIME_TAG,
  FRAME_TIME_VECTOR_TAG,
  LONGEST_STEP_MS,
  stampOf,
  toSeconds,
} from './timing';

type Times = RunDescription['timesS'];

/** No X-ray system pulses faster than 1,000 times a second. */
const SHORTEST_STEP_MS = 1;
/** With more frames out of order, the clock is too coarse or broken to place them. */
const MOST_UNPLACED_SHARE = 0.25;
/** A gap of this many steps has room for a frame whose time was written late. */
const ROOMY_GAP_STEPS = 1.5;
/** A protocol changes its rate a few times, and never slows at this many frames in a row. */
const LEAST_RUNNING_TOTALS = 5;

const VECTOR = 'FrameTimeVector';

function isStep(ms: number): boolean {
  return ms >= SHORTEST_STEP_MS && ms <= LONGEST_STEP_MS;
}

export function readTimes(dataset: Dataset, frameCount: number, problems: Problems): Times {
  if (frameCount === 1) return { value: [0], from: 'header' };
  const stamped = timesFromStamps(dataset, frameCount, problems);
  if (stamped) return stamped;

  const evenly = (stepMs: number): number[] =>
    Array.from({ length: frameCount }, (_, frame) => toSeconds(frame * stepMs));
  const stepMs = checkedNumber(dataset, 'FrameTime', isStep, problems);
  if (stepMs && pointsAt(dataset, FRAME_TIME_TAG)) return { value: evenly(stepMs), from: 'header' };

  const summed = timesFromVector(dataset, frameCount, problems);
  if (summed) return summed;
  if (stepMs) {
    return pointsAt(dataset, FRAME_TIME_VECTOR_TAG) || textOf(dataset, VECTOR)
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

function timesFromStamps(dataset: Dataset, frameCount: number, problems: Problems): Times {
  const first = stampOf(dataset, 0);
  if (!first) return null;
  const times = inOrder(
    Array.from({ length: frameCount }, (_, frame) => {
      const stamp = stampOf(dataset, frame);
      return stamp ? Math.round(1e6 * secondsFrom(first, stamp)) / 1000 : NaN;
    }),
  );
  if (!times) problems.push("the frames' time stamps are missing or out of order and are ignored");
  return times;
}

/** A vector with a fault still knows more of a run that changes its rate than Frame Time does. */
function timesFromVector(dataset: Dataset, frameCount: number, problems: Problems): Times {
  const values = numbersOf(dataset, VECTOR);
  if (!values.length) return null;
  const stated = values.slice(0, values.findLastIndex(Number.isFinite) + 1);
  // Some writers leave out the first frame's 0.
  const listed = stated.length < frameCount && stated[0] > 0 ? [0, ...stated] : stated;
  const areTotals =
    listed.length >= LEAST_RUNNING_TOTALS &&
    listed.every((ms, at) => at === 0 || ms - listed[at - 1] >= listed[1] / 4) &&
    listed[1] > 0;
  const stepsMs = listed.map((ms, at) => (at ? ms - (areTotals ? listed[at - 1] : 0) : 0));
  const gaps: number[] = [];
  let [elapsedMs, lastStepMs] = [0, stepsMs.find(isStep) ?? NaN];
  const times = inOrder(
    Array.from({ length: frameCount }, (_, frame) => {
      const stepMs = stepsMs.at(frame) ?? NaN;
      if (isStep(stepMs)) lastStepMs = stepMs;
      if (Number.isNaN(stepMs)) gaps.push(frame);
      return (elapsedMs += Number.isNaN(stepMs) ? lastStepMs : stepMs);
    }),
    [
      areTotals && 'from a Frame Time Vector that holds times in place of steps',
      gaps.length > 0 &&
        `for ${gaps.length} of ${frameCount} frames, which the Frame Time Vector leaves out`,
    ].filter((note) => note !== false),
  );
  if (!times) problems.push(`the header's ${quote(dataset, VECTOR)} is impossible and is ignored`);
  else if (listed.length > frameCount) {
    problems.push(
      `the header's Frame Time Vector lists ${listed.length} frames, and its first ${frameCount} are used`,
    );
  }
  return times;
}

/** Places the few frames whose time is missing, or no later than the last one's. Null if it cannot. */
function inOrder(statedMs: readonly number[], notes: readonly string[] = []): Times {
  const placed = [0];
  statedMs.forEach((ms, frame) => {
    const last = placed[placed.length - 1];
    if (frame > 0 && isStep((ms - statedMs[last]) / (frame - last))) placed.push(frame);
  });
  const unplaced = statedMs.length - placed.length;
  if (unplaced > MOST_UNPLACED_SHARE * statedMs.length) return null;

  const stepAfter = (order: number): number => {
    const [from, to] = [placed[order], placed[order + 1]];
    return (statedMs[to] - statedMs[from]) / (to - from) || 0;
  };
  const value = placed.flatMap((from, order) => {
    const length = (placed[order + 1] ?? statedMs.length) - from;
    const usualMs = Math.max(stepAfter(order - 1), stepAfter(order + 1));
    // With no room after it, a frame of the same time is a copy.
    const isCopy =
      statedMs[from + 1] === statedMs[from] &&
      length * stepAfter(order) < ROOMY_GAP_STEPS * usualMs;
    const stepMs = isCopy ? SHORTEST_STEP_MS : stepAfter(order) || usualMs;
    return Array.from({ length }, (_, at) => toSeconds(statedMs[from] + at * stepMs));
  });
  const ofOrder = `for ${unplaced} of ${statedMs.length} frames, whose time is missing, repeated or out of order`;
  const note = [...notes, ...(unplaced ? [ofOrder] : [])].join(', and ');
  return note ? { value, from: 'estimated', note } : { value, from: 'header' };
}
