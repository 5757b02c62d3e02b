import type { VesselModel } from '@vessel3d/core/vessel';
import { clockIn, playheadOf } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { readingOf } from './reading-state';

/** The planes' moment on the clock of the tree's arrivals; null while the whole tree is shown. */
export function bolusTimeS(open: OpenCase, { planes }: VesselModel): number | null {
  // A rough tree has no planes.
  const first = planes.at(0);
  if (!first || !readingOf(open).getState().followsBolus) return null;
  return playheadOf(open).getState().timeS - clockIn(open, first.runId).startS + first.startS;
}

/** Playing the planes plays the tree. */
export function followPlayback(open: OpenCase): void {
  open.watch(playheadOf(open), ({ isPlaying }, before) => {
    if (isPlaying && !before.isPlaying) readingOf(open).setState({ followsBolus: true });
  });
}
