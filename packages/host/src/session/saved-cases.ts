import { InputError, messageOf } from '@vessel3d/core/basics';
import { parseCase, withReplacedUids, type Case } from '@vessel3d/core/case';
import {
  casePayload,
  describeMismatch,
  hasCasePayload,
  identify,
  isCaseObject,
  referencedUidsOf,
  savedAt,
  type Dataset,
} from '@vessel3d/dicom/read';
import { copyStudy } from '@vessel3d/dicom/write';
import { archiveOf, displaySetsOf, retrieveBulkData, retrieveHeader, type Host } from '../ohif';
import { strings } from '../strings';
import { runsWithIds, type StudyRun } from './study-runs';
import { runIdsOf } from './work';

const text = strings.storedWork;

export interface SavedCase {
  /** The SOP Instance UID of its Raw Data object. */
  uid: string;
  /** In ISO form; empty if unknown. */
  savedAt: string;
  case: Case;
}

/** The cases in these runs' study, newest first, and why any cannot be opened. */
export async function readSavedCases(
  host: Host,
  studyRuns: readonly StudyRun[],
): Promise<{ cases: SavedCase[]; unreadable: string[] }> {
  const objects = displaySetsOf(host, studyRuns.at(0)?.displaySet.StudyInstanceUID)
    .flatMap((displaySet) => displaySet.instances)
    .filter(isCaseObject);
  const outcomes = await Promise.allSettled(
    objects.map(async (object) => openCaseObject(object, await jsonIn(host, object), studyRuns)),
  );
  const cases = outcomes.flatMap((outcome) =>
    outcome.status === 'fulfilled' ? [outcome.value] : [],
  );
  const reasons = outcomes.flatMap((outcome) =>
    outcome.status === 'rejected' ? [messageOf(outcome.reason)] : [],
  );
  return {
    cases: successorsFirst(oldestFirst(cases).reverse()),
    unreadable: [...new Set(reasons)].map(text.unreadable),
  };
}

async function jsonIn(host: Host, object: Dataset): Promise<string> {
  // Some archives leave binary attributes out of their metadata.
  const isWithheld = !hasCasePayload(object) && archiveOf(host, object);
  const payload = casePayload(
    isWithheld ? await retrieveHeader(host, object, text.savedName) : object,
  );
  return new TextDecoder().decode(
    'BulkDataURI' in payload ? await retrieveBulkData(host, object, payload) : payload,
  );
}

/** The work in a Case object, with the UIDs that its study has now. Throws unless it is on these runs. */
export function openCaseObject(
  object: Dataset,
  json: string,
  studyRuns: readonly StudyRun[],
): SavedCase {
  const { studyUid, sopInstanceUid } = identify(object);
  const written = parseCase(json, text.savedName);
  const referenced = referencedUidsOf(object);
  const saved = withReplacedUids(written, studyUid, referenced);
  const runs = runsWithIds(studyRuns, runIdsOf(saved));
  if (!runs) {
    const isReferenced = (runId: string): boolean => referenced.includes(runId);
    throw new InputError(
      runIdsOf(saved).every(isReferenced) ? text.runsMissing : text.uidsReplaced,
    );
  }
  // A Case has its runs' patient as that could be validly written.
  const mismatch = runs
    .map(({ dataset }) => describeMismatch(object, copyStudy([dataset])))
    .find(Boolean);
  if (mismatch) throw new InputError(text.ofOthers(mismatch));
  return { uid: sopInstanceUid, savedAt: savedAt(object), case: saved };
}

export function isSaveOf(runIds: readonly string[], saved: SavedCase): boolean {
  const savedIds = runIdsOf(saved.case);
  return savedIds.length === runIds.length && savedIds.every((id) => runIds.includes(id));
}

/** By their versions, which an anonymiser leaves, and else by their times. */
export function oldestFirst(saves: readonly SavedCase[]): SavedCase[] {
  return saves.toSorted(
    (a, b) =>
      (a.case.saveNumber ?? 0) - (b.case.saveNumber ?? 0) || a.savedAt.localeCompare(b.savedAt),
  );
}

/** Workstations' clocks differ, so a save that another one follows is never taken as the newest. */
export function successorsFirst(byTime: readonly SavedCase[]): SavedCase[] {
  const followed = new Set(byTime.map((saved) => saved.case.previousSaveUid));
  return [...byTime].sort((a, b) => Number(followed.has(a.uid)) - Number(followed.has(b.uid)));
}

/** The version of the save with this UID, or else of the next. One that states none counts by its place. */
export function saveNumberOf(uid: string | null, saves: readonly SavedCase[]): number {
  const ordered = oldestFirst(saves);
  const numbers = ordered.map((saved, index) => saved.case.saveNumber ?? index + 1);
  const index = ordered.findIndex((saved) => saved.uid === uid);
  return index < 0 ? Math.max(0, ...numbers) + 1 : numbers[index];
}
