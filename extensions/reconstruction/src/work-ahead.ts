import { onAbort } from '@vessel3d/host/ohif';
import { playheadOf } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { activityOf, obstacleToStarting } from './activity';
import { loadCatalogue } from './naming/site-catalogue';

/** So long after the last edit, the user has likely stopped. */
const QUIET_MS = 1500;

/** With fewer, playback needs them all. */
const CORES_FOR_BOTH = 4;

/** Has one thread reconstruct while the user looks at the planes. */
export function workAhead(open: OpenCase): void {
  let timer: ReturnType<typeof setTimeout>;
  const waitsForPlayback = navigator.hardwareConcurrency < CORES_FOR_BOTH;
  function isWanted(): boolean {
    if (waitsForPlayback && playheadOf(open).getState().isPlaying) return false;
    return !open.store.getState().result && !obstacleToStarting(open);
  }
  function begin(): void {
    if (!isWanted()) return;
    const { settings } = activityOf(open).getState();
    // A failure comes again, and is reported, when the user asks.
    loadCatalogue(open)
      .then(() =>
        open.compute((worker) =>
          isWanted() ? worker.workAhead(open.toCase(), settings) : Promise.resolve(),
        ),
      )
      .catch(() => undefined);
  }
  function wait(): void {
    clearTimeout(timer);
    timer = setTimeout(begin, QUIET_MS);
  }
  open.watch(open.store, (now, before) => now.work !== before.work && wait());
  open.watch(playheadOf(open), ({ isPlaying }, before) => {
    if (!waitsForPlayback || isPlaying === before.isPlaying) return;
    if (isPlaying) open.compute((worker) => worker.pauseWorkAhead()).catch(() => undefined);
    else wait();
  });
  onAbort(open.signal, () => clearTimeout(timer));
  wait();
}
