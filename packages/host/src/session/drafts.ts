import { parseCase, type Case } from '@vessel3d/core/case';
import { createStore, del, get, keys, set, type UseStore } from 'idb-keyval';
import { strings } from '../strings';
import { hasUnsavedWork } from './case-store';
import type { OpenCase } from './open-case';

type DraftKey = [studyUid: string, ...runIds: string[]];

let database: UseStore | undefined;
const drafts = (): UseStore => (database ??= createStore('vessel3d', 'drafts'));

/** Which plane a run is shown in does not make another case. */
const keyOf = (studyUid: string, runIds: readonly string[]): DraftKey => [
  studyUid,
  ...[...runIds].sort(),
];

/** A browser that refuses storage has no drafts; `keepDraft` tells the user when that matters. */
const none = (): undefined => undefined;

export async function readDraft(
  studyUid: string,
  runIds: readonly string[],
): Promise<Case | undefined> {
  const text = await get<string>(keyOf(studyUid, runIds), drafts()).catch(none);
  return text === undefined ? undefined : parseCase(text, strings.save.draftName);
}

export async function deleteDraft(studyUid: string, runIds: readonly string[]): Promise<void> {
  await del(keyOf(studyUid, runIds), drafts()).catch(none);
}

/** The run ids of each of a study's drafts. */
export async function listDrafts(studyUid: string): Promise<string[][]> {
  const all = (await keys<DraftKey>(drafts()).catch(none)) ?? [];
  return all.filter(([study]) => study === studyUid).map(([, ...runIds]) => runIds);
}

/** Mirrors unsaved work in the browser. A volume is too large to keep, and quick to compute again. */
export function keepDraft(open: OpenCase): void {
  let hasWarned = false;
  function warn(): void {
    if (!hasWarned) open.notify(strings.save.draftFailed, 'warning');
    hasWarned = true;
  }
  function mirror(): void {
    const state = open.store.getState();
    if (!hasUnsavedWork(state)) return void deleteDraft(open.studyUid, open.runIds);
    const draft = { ...open.toCase(), ...(state.result?.unsaved && { result: null }) };
    set(keyOf(open.studyUid, open.runIds), JSON.stringify(draft), drafts()).catch(warn);
  }
  // Not `watch`: a save can end after its case was closed, and must still clear the draft.
  open.store.subscribe(mirror);
  if (hasUnsavedWork(open.store.getState())) mirror();
  window.addEventListener(
    'beforeunload',
    (event) => {
      if (hasUnsavedWork(open.store.getState())) event.preventDefault();
    },
    { signal: open.signal },
  );
}
