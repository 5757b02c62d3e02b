import { messageOf } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import type { DicomObject } from '@vessel3d/dicom/write';
import { download, hasArchive, storeAndConfirm } from '@vessel3d/host/ohif';
import { afterStoringVolume, perCase, resultToSave, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { activityOf, obstacleToSaving, type Outcome } from '../activity';
import { findVolume } from '../result/derived-volume';

const text = strings.save;

/** A retry sends the same bytes under the same UID, so an archive never gets one save twice. */
const lastWritten = perCase((): { json?: string; object?: DicomObject } => ({}));

export function downloadObjects(objects: readonly DicomObject[]): void {
  objects.forEach(({ fileName, bytes }) => download(fileName, bytes, 'application/dicom'));
}

/** Stores the volume and the case, or downloads them where the viewer has no archive. */
export async function saveToStudy(open: OpenCase): Promise<void> {
  const activity = activityOf(open);
  const obstacle = obstacleToSaving(open);
  if (obstacle) return open.notify(obstacle, 'info');
  activity.setState({ isSaving: true, outcome: null });
  const outcome = await save(open).catch((error: unknown): Outcome => ({
    tone: 'error',
    message: text.failed(messageOf(error)),
  }));
  activity.setState({ isSaving: false, outcome });
  // The panel may be showing another pair by now.
  if (open.signal.aborted)
    open.notify(outcome.message, outcome.tone === 'hint' ? 'info' : outcome.tone);
}

async function save(open: OpenCase): Promise<Outcome> {
  await open.settled();
  const state = open.store.getState();
  const result = resultToSave(state);
  const succeeded = (message: string): Outcome =>
    result === state.result
      ? { tone: 'success', message }
      : { tone: 'warning', message: `${message} ${text.volumeLeftOut}` };
  const saved = open.toCase();
  const caseObject = await writeCase(open, saved);
  // The case goes last, so that one in the study never names a volume that is not.
  const objects = result?.unsaved ? [result.unsaved, caseObject] : [caseObject];
  if (!hasArchive(open.host)) {
    downloadObjects(objects);
    return succeeded(text.downloaded(objects.length));
  }

  for (const [index, object] of objects.entries()) {
    try {
      await storeAndConfirm(open.host, object);
    } catch (error) {
      const message = (index > 0 ? text.failedAfterVolume : text.failed)(messageOf(error));
      return { tone: 'error', message, refused: objects.slice(index) };
    }
    if (object === result?.unsaved) open.store.setState((now) => afterStoringVolume(now, result));
  }
  open.markSaved({ uid: caseObject.sopInstanceUid, case: saved }, state.work);
  return succeeded(objects.length > 1 ? text.storedBoth : text.storedCase);
}

async function writeCase(open: OpenCase, saved: Case): Promise<DicomObject> {
  const last = lastWritten(open);
  const json = JSON.stringify(saved);
  if (last.object && last.json === json) return last.object;
  const sopInstanceUid = saved.result?.volumeUid;
  const seriesUid =
    sopInstanceUid && findVolume(open.host, sopInstanceUid)?.instances[0].SeriesInstanceUID;
  const volume =
    sopInstanceUid && typeof seriesUid === 'string' ? { sopInstanceUid, seriesUid } : undefined;
  const object = await open.compute((worker) => worker.writeCase(saved, open.sources, volume));
  Object.assign(last, { json, object });
  return object;
}
