import { parseCase, type Case } from '@vessel3d/core/case';
import { createStore, del, entries, get, set, type UseStore } from 'idb-keyval';
import { strings } from '../strings';
import { hasUnsavedWork, toCase, type CaseState } from './case-store';
import { runIdsOf } from './work';

type DraftKey = [studyUid: string, ...runIds: string[]];

interface Draft {
  keptAtMs: number;
  /** A Case, so that it is versioned and migrated like a saved one. */
  json: string;
}

let database: UseStore | undefined;
const drafts = (): UseStore => (database ??= createStore('vessel3d', 'drafts'));

/** Which plane a run is shown in does not make another case. */
export const caseKey = (studyUid: string, runIds: readonly string[]): DraftKey => [
  studyUid,
  ...[...runIds].sort(),
];

/** A browser that refuses storage has no drafts; the user is told on the first edit. */
const none = (): undefined => undefined;

export async function readDraft(
  studyUid: string,
  runIds: readonly string[],
): Promise<Case | undefined> {
  const draft = await get<Draft>(caseKey(studyUid, runIds), drafts()).catch(none);
  return draft && parseCase(draft.json, strings.save.draftName);
}

export async function deleteDraft(studyUid: string, runIds: readonly string[]): Promise<void> {
  await del(caseKey(studyUid, runIds), drafts()).catch(none);
}

/** The run ids of each of a study's drafts, newest first. */
export async function listDrafts(studyUid: string): Promise<string[][]> {
  const all = (await entries<DraftKey, Draft>(drafts()).catch(none)) ?? [];
  return all
    .filter(([[study]]) => study === studyUid)
    .sort(([, a], [, b]) => b.keptAtMs - a.keptAtMs)
    .map(([[, ...runIds]]) => runIds);
}

/** Mirrors unsaved work in the browser. An unsaved volume is too large to keep. */
export function updateDraft(studyUid: string, state: CaseState): Promise<void> {
  const runIds = runIdsOf(state.work);
  if (!hasUnsavedWork(state)) return deleteDraft(studyUid, runIds);
  const json = JSON.stringify(toCase(studyUid, state, state.storedResult));
  return set(caseKey(studyUid, runIds), { keptAtMs: Date.now(), json } satisfies Draft, drafts());
}
