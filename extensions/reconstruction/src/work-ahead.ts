import { onAbort } from '@vessel3d/host/ohif';
import { playheadOf } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { activityOf, obstacleToStarting } from './activity';

/** So long after the last edit, the user has likely stopped. */
const QUIET_MS = 1500;

/** Begins the reconstruction's first steps while the user looks at the planes. */
export function workAhead(open: OpenCase): void {
  let timer: ReturnType<typeof setTimeout>;
  function begin(): void {
    const { settings, running } = activityOf(open).getState();
    if (playheadOf(open).getState().isPlaying) return;
    if (running ?? open.store.getState().result ?? obstacleToStarting(open, open.work.scan)) return;
    // A failure comes again, and is reported, when the user asks.
    open.compute((worker) => worker.workAhead(open.toCase(), settings)).catch(() => undefined);
  }
  function wait(): void {
    clearTimeout(timer);
    timer = setTimeout(begin, QUIET_MS);
  }
  open.watch(open.store, (now, before) => now.work !== before.work && wait());
  open.watch(playheadOf(open), ({ isPlaying }, before) => {
    if (isPlaying === before.isPlaying) return;
    // Playback needs the cores more.
    if (isPlaying) open.compute((worker) => worker.pauseWorkAhead()).catch(() => undefined);
    else wait();
  });
  onAbort(open.signal, () => clearTimeout(timer));
  wait();
}
