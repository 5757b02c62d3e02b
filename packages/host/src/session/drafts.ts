import { messageOf } from '@vessel3d/core/basics';
import { parseCase, type Case } from '@vessel3d/core/case';
import { createStore, del, entries, set, type UseStore } from 'idb-keyval';
import { strings } from '../strings';
import { livingNames, liveAs } from '../worker/life';
import { hasUnsavedWork, toCase, type CaseState } from './case-store';
import { runIdsOf } from './work';

type CaseKey = [studyUid: string, ...runIds: string[]];
/** Each tab writes drafts of its own, so that two on one study cannot overwrite each other. */
type DraftKey = [tab: string, ...CaseKey];

interface Draft {
  keptAtMs: number;
  /** A Case, so that it is versioned and migrated like a saved one. */
  json: string;
}

export interface FoundDraft {
  draft?: Case;
  /** What the user should know of the drafts that were left alone. */
  notice?: string;
}

let database: UseStore | undefined;
const drafts = (): UseStore => (database ??= createStore('vessel3d', 'drafts'));
const thisTab = liveAs();

/** Which plane a run is shown in does not make another case. */
export const caseKey = (studyUid: string, runIds: readonly string[]): CaseKey => [
  studyUid,
  ...[...runIds].sort(),
];

const ownKey = (studyUid: string, runIds: readonly string[]): DraftKey => [
  thisTab,
  ...caseKey(studyUid, runIds),
];

/** A browser that refuses storage has no drafts; the user is told on the first edit. */
const none = (): undefined => undefined;

/** This tab's first, and then the newest. */
async function draftsOf(studyUid: string): Promise<[DraftKey, Draft][]> {
  const all = (await entries<DraftKey, Draft>(drafts()).catch(none)) ?? [];
  const isOwn = ([tab]: DraftKey): number => Number(tab === thisTab);
  return all
    .filter(([[, study]]) => study === studyUid)
    .sort(([a, first], [b, second]) => isOwn(b) - isOwn(a) || second.keptAtMs - first.keptAtMs);
}

/** This tab's draft, or else one that a closed or reloaded tab has left, which becomes this tab's. */
export async function claimDraft(studyUid: string, runIds: readonly string[]): Promise<FoundDraft> {
  const own = ownKey(studyUid, runIds);
  const [all, living] = await Promise.all([draftsOf(studyUid), livingNames()]);
  let notice: string | undefined;
  for (const [key, kept] of all.filter(([key]) => key.slice(1).join() === own.slice(1).join())) {
    if (key[0] !== thisTab && living.has(key[0])) {
      notice = strings.storedWork.draftElsewhere;
      continue;
    }
    try {
      const draft = parseCase(kept.json, strings.storedWork.draftName);
      if (key[0] !== thisTab) await set(own, kept, drafts()).then(() => del(key, drafts()), none);
      return { draft, notice };
    } catch (error) {
      notice = strings.storedWork.draftUnreadable(messageOf(error));
    }
  }
  return { notice };
}

export async function deleteDraft(studyUid: string, runIds: readonly string[]): Promise<void> {
  await del(ownKey(studyUid, runIds), drafts()).catch(none);
}

/** The run ids of each of a study's drafts. */
export async function listDrafts(studyUid: string): Promise<string[][]> {
  return (await draftsOf(studyUid)).map(([[, , ...runIds]]) => runIds);
}

/** Mirrors unsaved work in the browser. An unsaved volume is too large to keep. */
export function updateDraft(studyUid: string, state: CaseState): Promise<void> {
  const runIds = runIdsOf(state.work);
  if (!hasUnsavedWork(state)) return deleteDraft(studyUid, runIds);
  const json = JSON.stringify(toCase(studyUid, state, state.storedResult));
  return set(ownKey(studyUid, runIds), { keptAtMs: Date.now(), json } satisfies Draft, drafts());
}
