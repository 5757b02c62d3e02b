import { preloadVolume } from '@vessel3d/host/images';
import {
  hang,
  isEnlarged,
  isOnScreen,
  refillEnlarged,
  listen,
  onAbort,
  type DisplaySet,
  type Volumes,
} from '@vessel3d/host/ohif';
import { currentCase, type OpenCase } from '@vessel3d/host/session';
import { activityOf } from '../activity';
import { readingOf } from '../reading/reading-state';
import { scanOf, type ScanState } from '../scan/scan-state';
import { stageFor } from '../tree-view/stage';
import { findVolume, listDerivedVolume, removeDerivedVolume } from './derived-volume';

/** Keeps the case's result beside its planes, and no other case's. */
export function showResult(open: OpenCase): void {
  const { host } = open;
  let turn = 0;
  async function hangWhenLoaded(isAsked: boolean): Promise<void> {
    const own = ++turn;
    const volumes = wantedVolumes(open);
    if (volumes === 'coming') return;
    for (const volume of [volumes?.in3d, volumes?.inMpr])
      if (volume) await preloadVolume(host, volume, open.signal);
    const planes = open.runs.map((run) => run.displaySet);
    if (open.signal.aborted || own !== turn) return;
    if (isAsked || !isEnlarged(host)) hang(host, planes, volumes);
    else refillEnlarged(host, volumes);
  }
  function layOut(isAsked = false): void {
    hangWhenLoaded(isAsked).catch((error: unknown) => open.report(error));
  }
  open.watch(activityOf(open), (now, before) => now.layout !== before.layout && layOut(true));
  let wasEnlarged = false;
  listen(host.services.cornerstoneViewportService, 'VIEWPORT_DATA_CHANGED', open.signal, () => {
    // OHIF brings the layout back as it was, with what it showed then.
    if (wasEnlarged && !isEnlarged(host)) layOut();
    wasEnlarged = isEnlarged(host);
  });
  open.watch(scanOf(open), (now, before) => slicesIn(now) !== slicesIn(before) && layOut());
  open.watch(open.store, ({ result }, before) => {
    if (result?.report === before.result?.report) return;
    layOut();
    if (before.result?.unsaved) dropVolume(open, before.result.volumeUid);
  });
  open.watch(readingOf(open), (now, before) => {
    if (now.rough !== before.rough && !open.store.getState().result) layOut();
    const [uid, formerUid] = [now, before].map(({ reviewed }) => reviewed?.identity.sopInstanceUid);
    if (uid === formerUid) return;
    layOut();
    dropVolume(open, formerUid);
  });
  listWhileOpen(open);
  layOut();
}

/** Only the open case's result is listed. A volume without a tree cannot be made again, so it is only hidden. */
function listWhileOpen(open: OpenCase): void {
  function listUnsaved(isListed: boolean): void {
    const unsaved = open.store.getState().result?.unsaved;
    if (unsaved) listDerivedVolume(open.host, unsaved.sopInstanceUid, isListed);
  }
  listUnsaved(true);
  onAbort(open.signal, () => {
    listUnsaved(false);
    dropVolume(open, readingOf(open).getState().reviewed?.identity.sopInstanceUid);
  });
}

function wantedVolumes(open: OpenCase): Volumes | 'coming' | undefined {
  const { result } = open.store.getState();
  const { layout } = activityOf(open).getState();
  const { reviewed, rough } = readingOf(open).getState();
  if (!result && rough) return { in3d: stageFor(open, rough.model) };
  if (!result || layout === 'planes') return undefined;
  const volume = findVolume(
    open.host,
    result.model ? reviewed?.identity.sopInstanceUid : result.volumeUid,
  );
  const in3d = result.model ? stageFor(open, result.model) : volume;
  if (layout === 'tree' || !in3d) return in3d && { in3d };
  const inMpr = slicesIn(scanOf(open).getState()) ?? volume;
  return inMpr ? { in3d, inMpr } : 'coming';
}

const slicesIn = ({ showsSlices, loaded }: ScanState): DisplaySet | undefined =>
  showsSlices ? loaded?.slices : undefined;

/** Takes a volume that is no longer the case's off the series list, once it is off the screen. */
function dropVolume(open: OpenCase, volumeUid: string | undefined): void {
  if (volumeUid) removeOnceHidden(open, volumeUid);
}

function removeOnceHidden(open: OpenCase, volumeUid: string): void {
  const { host } = open;
  const untilLeft = open.session.signal;
  const removed = new AbortController();
  // An undo brings a tree's volume back.
  function isWanted(): boolean {
    const shown = currentCase();
    return (
      shown !== null && readingOf(shown).getState().reviewed?.identity.sopInstanceUid === volumeUid
    );
  }
  function tryToRemove(): void {
    const displaySet = findVolume(host, volumeUid);
    if (displaySet && (isOnScreen(host, displaySet) || isEnlarged(host)))
      return listDerivedVolume(host, volumeUid, isWanted());
    removed.abort();
    removeDerivedVolume(host, volumeUid, isWanted).catch((error: unknown) => open.report(error));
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
