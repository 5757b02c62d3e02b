import { createStore } from 'zustand/vanilla';
import { perCase } from '../session';

export interface Playhead {
  /** On the runs' clock, as `clockIn` gives it. During playback it also moves between frames. */
  timeS: number;
  isPlaying: boolean;
}

/** The moment that the planes show, for whatever else must keep time with them. */
export const playheadOf = perCase(() =>
  createStore<Playhead>(() => ({ timeS: 0, isPlaying: false })),
);
