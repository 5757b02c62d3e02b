import { preloadVolume } from '@vessel3d/host/images';
import { hang, isOnScreen, listen, type DisplaySet, type Host } from '@vessel3d/host/ohif';
import type { OpenCase, Result } from '@vessel3d/host/session';
import { activityOf } from '../activity';
import { findVolume, removeDerivedVolume } from './derived-volume';

/** Keeps the case's volume beside its planes, and no other case's. */
export function showResult(open: OpenCase): void {
  const { host } = open;
  const activity = activityOf(open);
  function wantedVolume(): DisplaySet | undefined {
    const { result } = open.store.getState();
    return result && activity.getState().showsVolume
      ? findVolume(host, result.volumeUid)
      : undefined;
  }
  async function hangWhenLoaded(): Promise<void> {
    const volume = wantedVolume();
    if (volume) await preloadVolume(host, volume, open.signal);
    if (open.signal.aborted || volume !== wantedVolume()) return;
    hang(
      host,
      open.runs.map((run) => run.displaySet),
      volume,
    );
  }
  function layOut(): void {
    hangWhenLoaded().catch((error: unknown) => open.report(error));
  }
  open.watch(activity, (now, before) => now.showsVolume !== before.showsVolume && layOut());
  open.watch(open.store, (now, before) => {
    if (now.result?.volumeUid === before.result?.volumeUid) return;
    layOut();
    dropUnsavedVolume(open, before.result);
  });
  layOut();
}

/** Takes a volume that will now never be saved off the series list, once it is off the screen. */
export function dropUnsavedVolume({ host, session }: OpenCase, result: Result | null): void {
  if (result?.unsaved) removeOnceHidden(host, result.volumeUid, session.signal);
}

function removeOnceHidden(host: Host, volumeUid: string, untilLeft: AbortSignal): void {
  const removed = new AbortController();
  function tryToRemove(): void {
    const displaySet = findVolume(host, volumeUid);
    if (displaySet && isOnScreen(host, displaySet)) return;
    removed.abort();
    removeDerivedVolume(host, volumeUid);
  }
  if (untilLeft.aborted) return;
  listen(
    host.services.cornerstoneViewportService,
    'VIEWPORT_DATA_CHANGED',
    AbortSignal.any([untilLeft, removed.signal]),
    tryToRemove,
  );
  tryToRemove();
}
