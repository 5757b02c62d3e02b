import type { RunClock } from '@vessel3d/core/case';
import type { MapQuantity } from '@vessel3d/core/run';
import { clockIn, playheadOf } from '@vessel3d/host/planes';
import { createStore, perCase, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import type { RunFacts } from '@vessel3d/host/worker';
import { clockOf, nearestFrame } from './clock';

export const LOOKS = ['native', 'subtracted', 'peak', 'colour'] as const;
export type Look = (typeof LOOKS)[number];

export interface Shown {
  look: Look;
  /** By plane, where it shows a colour map: its figure and its scale. */
  maps: readonly ({ quantity: MapQuantity; range: readonly [number, number] } | null)[];
}

export interface ViewingState {
  look: Look;
  boneShare: number;
  quantity: MapQuantity;
  /** On each run's clock; null for the whole run. */
  windowS: readonly [number, number] | null;
  /** What the viewports show, which lags behind the choices above while the worker computes. */
  shown: Shown;
  /** By plane. */
  clocks: readonly RunClock[];
  /** By plane. */
  frames: readonly number[];
  /** By plane; null until the runs are loaded and subtracted. */
  facts: readonly RunFacts[] | null;
  /** Counts the subtractions. */
  revision: number;
  failure: string | null;
}

export const isRolling = (open: OpenCase): boolean =>
  open.runs.every(({ description }) => description.roll);

const runClocksOf = (open: OpenCase): RunClock[] =>
  open.runIds.map((runId) => clockIn(open, runId));

export const viewingOf = perCase((open) =>
  createStore<ViewingState>(() => ({
    look: isRolling(open) ? 'native' : 'subtracted',
    boneShare: 0,
    quantity: 'arrivalS',
    windowS: null,
    shown: { look: 'native', maps: [] },
    clocks: runClocksOf(open),
    frames: open.runs.map(() => 0),
    facts: null,
    revision: 0,
    failure: null,
  })),
);

/** A calibrated delay, an alignment or a change of pairing moves the clocks under what is shown. */
export function keepClocksCurrent(open: OpenCase): void {
  const viewing = viewingOf(open);
  open.watch(open.store, () => {
    const clocks = runClocksOf(open);
    if (JSON.stringify(clocks) === JSON.stringify(viewing.getState().clocks)) return;
    viewing.setState({ clocks, windowS: null });
    showFrame(open, 0, viewing.getState().frames[0]);
  });
}

/** By plane, each frame's time. */
export function clocksOf(open: OpenCase): number[][] {
  return open.runs.map(({ description }) =>
    clockOf(description, clockIn(open, description.id).startS),
  );
}

export function showTime(open: OpenCase, timeS: number): void {
  const viewing = viewingOf(open);
  playheadOf(open).setState({ timeS });
  const frames = clocksOf(open).map((clock) => nearestFrame(clock, timeS));
  if (frames.some((frame, plane) => frame !== viewing.getState().frames[plane]))
    viewing.setState({ frames });
}

/** Shows this frame, and in the other plane the one nearest in time. */
export function showFrame(open: OpenCase, plane: number, frame: number): void {
  const clocks = clocksOf(open);
  const frames = clocks.map((clock, other) =>
    other === plane ? frame : nearestFrame(clock, clocks[plane][frame]),
  );
  playheadOf(open).setState({ timeS: clocks[plane][frame] });
  viewingOf(open).setState({ frames });
}

/** The one with the most frames, in which the time slider and the keys count. */
export function leadingPlane(open: OpenCase): number {
  const clocks = clocksOf(open);
  return clocks.findIndex((clock) => clocks.every((other) => clock.length >= other.length));
}

export function scrollToEnd(open: OpenCase, end: 'first' | 'last'): void {
  const plane = leadingPlane(open);
  scrollTo(open, plane, end === 'first' ? 0 : open.runs[plane].description.frameCount - 1);
}

/** The user's own choice of a frame ends the playback. */
export function scrollTo(open: OpenCase, plane: number, frame: number): void {
  playheadOf(open).setState({ isPlaying: false });
  showFrame(open, plane, frame);
}

/** The planes that have arrival times: a passing bolus, and seconds to give it in. */
export function timedPlanes({ facts, clocks }: ViewingState): number[] {
  return [...clocks.keys()].filter((plane) => facts?.[plane].hasBolus && clocks[plane].hasSeconds);
}

/** Why no plane has arrival times; null if one has. */
export function obstacleToArrival(state: ViewingState): string | null {
  if (timedPlanes(state).length) return null;
  const hasBolus = state.facts?.some((run) => run.hasBolus);
  return hasBolus ? strings.arrival.noTiming : strings.arrival.noBolus;
}

export function setLook(open: OpenCase, look: Look): void {
  const viewing = viewingOf(open);
  if (look === 'peak' && isRolling(open)) return;
  if (!LOOKS.includes(look) || (look === 'colour' && obstacleToArrival(viewing.getState()))) return;
  if (look === 'peak' || look === 'colour') playheadOf(open).setState({ isPlaying: false });
  viewing.setState({ look });
}
