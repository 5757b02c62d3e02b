import { DEFAULT_ARRIVAL, type RunDescription } from '../run';
import { ANNOTATION_VERSION } from '../trace';
import { leadOf } from './acquisitions';
import { CASE_VERSION, type Acquisition, type Case } from './case';

const DAY_S = 86_400;

/** The planes of a biplane system start within about a second of each other. */
export const SIMULTANEOUS_WITHIN_S = 1.5;

/** Seconds from one run's first frame to another's; null if a header does not say. */
export function secondsBetween(first: RunDescription, second: RunDescription): number | null {
  if (!first.start || !second.start) return null;
  const seconds = second.start.secondsOfDay - first.start.secondsOfDay;
  const { day } = first.start;
  // The shorter way round the clock covers a run across midnight.
  const shorter = seconds - DAY_S * Math.round(seconds / DAY_S);
  // An anonymiser gives every file one date.
  const isOneDate = day === second.start.day && Math.abs(shorter) <= SIMULTANEOUS_WITHIN_S;
  if (!day || !second.start.day || isOneDate) return shorter;
  return seconds + dayInSeconds(second.start.day) - dayInSeconds(day);
}

function dayInSeconds(day: string): number {
  return (
    Date.UTC(Number(day.slice(0, 4)), Number(day.slice(4, 6)) - 1, Number(day.slice(6, 8))) / 1000
  );
}

/** A clock of whole seconds, which may be padded with zeros, can tick between planes that fire together. */
function withoutTicks(offsetS: number, runs: readonly RunDescription[]): number {
  const areCoarse = runs.map(({ start }) => start?.isCoarse);
  const arePadded = runs.every(({ start }) => Number.isInteger(start?.secondsOfDay));
  // What is left is the difference of their Frame Delays.
  if (arePadded || areCoarse.every(Boolean)) return offsetS - Math.round(offsetS);
  return areCoarse.some(Boolean) ? 0 : offsetS;
}

/**
 * Its clock starts at the first run's first frame. `isBiplane`: the headers name the runs as planes
 * of one injection, whatever their times say.
 */
function createAcquisition(runs: readonly RunDescription[], isBiplane: boolean): Acquisition {
  const offsets = runs.map((run) => secondsBetween(runs[0], run));
  const together = offsets.every(
    (offset) => offset !== null && Math.abs(offset) <= SIMULTANEOUS_WITHIN_S,
  );
  const starts = runs.map((run, index) =>
    together ? withoutTicks(offsets[index] ?? 0, [runs[0], run]) : 0,
  );
  return {
    timing: together || isBiplane ? 'simultaneous' : 'separate',
    views: runs.map((run, index) => ({
      runId: run.id,
      startS: Number(starts[index].toFixed(6)) || 0,
      geometry: {},
      subtraction: {},
    })),
  };
}

/** A case with nothing drawn or entered yet. */
export function createCase(
  studyUid: string,
  runs: readonly RunDescription[],
  isBiplane: boolean,
): Case {
  return {
    version: CASE_VERSION,
    studyUid,
    previousSaveUid: null,
    acquisitions: [createAcquisition(runs, isBiplane)],
    arrival: DEFAULT_ARRIVAL,
    annotation: {
      version: ANNOTATION_VERSION,
      views: runs.map(({ id, rows, columns }) => ({
        runId: id,
        rows,
        columns,
        lines: [],
        regions: [],
      })),
      corrections: [],
    },
    result: null,
  };
}

/** With these runs as its one acquisition beside the lead, or with none. */
export function withAddedRuns<Work extends Pick<Case, 'acquisitions'>>(
  work: Work,
  runs: readonly RunDescription[],
): Work {
  const added = runs.length ? [createAcquisition(runs, true)] : [];
  return { ...work, acquisitions: [leadOf(work), ...added] };
}
