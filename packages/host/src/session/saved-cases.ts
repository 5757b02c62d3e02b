import { messageOf } from '@vessel3d/core/basics';
import { parseCase, type Case } from '@vessel3d/core/case';
import { casePayload, identify, isCaseObject, savedAt, type Dataset } from '@vessel3d/dicom/read';
import { retrieveBulkData, type Host } from '../ohif';
import { strings } from '../strings';
import { runIdsOf } from './work';

export interface SavedCase {
  /** The SOP Instance UID of its Raw Data object. */
  uid: string;
  /** In ISO form; empty if unknown. */
  savedAt: string;
  case: Case;
}

/** The cases in the loaded studies, newest first, and why any could not be read. */
export async function readSavedCases(
  host: Host,
): Promise<{ cases: SavedCase[]; unreadable: string[] }> {
  const objects = host.services.displaySetService
    .getActiveDisplaySets()
    .flatMap((displaySet) => displaySet.instances ?? [])
    .filter(isCaseObject)
    .sort((a, b) => savedAt(b).localeCompare(savedAt(a)));
  const outcomes = await Promise.allSettled(objects.map((dataset) => readSavedCase(host, dataset)));
  const cases = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? [outcome.value] : [],
  );
  const reasons = outcomes.flatMap((outcome) =>
    outcome.status === 'rejected' ? [messageOf(outcome.reason)] : [],
  );
  return {
    cases: successorsFirst(cases),
    unreadable: [...new Set(reasons)].map(strings.storedWork.unreadable),
  };
}

async function readSavedCase(host: Host, dataset: Dataset): Promise<SavedCase> {
  const { studyUid, sopInstanceUid } = identify(dataset);
  const payload = casePayload(dataset);
  const bytes =
    'BulkDataURI' in payload ? await retrieveBulkData(host, studyUid, payload) : payload;
  return {
    uid: sopInstanceUid,
    savedAt: savedAt(dataset),
    case: parseCase(new TextDecoder().decode(bytes), strings.storedWork.savedName),
  };
}

export function isSaveOf(runIds: readonly string[], saved: SavedCase): boolean {
  const savedIds = runIdsOf(saved.case);
  return savedIds.length === runIds.length && savedIds.every((id) => runIds.includes(id));
}

/** Workstations' clocks differ, so a save that another one follows is never taken as the newest. */
export function successorsFirst(byTime: readonly SavedCase[]): SavedCase[] {
  const followed = new Set(byTime.map((saved) => saved.case.previousSaveUid));
  return [...byTime].sort((a, b) => Number(followed.has(a.uid)) - Number(followed.has(b.uid)));
}

/** The version of the save with this UID, or else of the next. One that states none counts by its time. */
export function saveNumberOf(uid: string | null, saves: readonly SavedCase[]): number {
  const oldestFirst = saves.toSorted((a, b) => a.savedAt.localeCompare(b.savedAt));
  const numbers = oldestFirst.map((saved, index) => saved.case.saveNumber ?? index + 1);
  const index = oldestFirst.findIndex((saved) => saved.uid === uid);
  return index < 0 ? Math.max(0, ...numbers) + 1 : numbers[index];
}
