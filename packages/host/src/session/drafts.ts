import { messageOf } from '@vessel3d/core/basics';
import { formatCase, parseCase, type Case } from '@vessel3d/core/case';
import { deleteDrafts, readDrafts, writeDrafts, type Draft } from '../drafts';
import { strings } from '../strings';
import { livingNames, liveAs } from '../worker/life';
import { hasUnsavedWork, toCase, type CaseState } from './case-store';
import { caseKey, runsWithIds, studyUidOf, type StudyRun } from './study-runs';

const text = strings.storedWork;

export interface FoundDraft {
  draft?: Case;
  /** What the user should know of the drafts that were left alone. */
  notice?: string;
}

const thisTab = liveAs();

/** A browser that refuses storage has no drafts; the user is told on the first edit. */
const none = (): undefined => undefined;

function ownDraft(runs: readonly StudyRun[]): Omit<Draft, 'keptAtMs' | 'json'> {
  const fingerprint = caseKey(runs);
  return {
    key: [thisTab, fingerprint],
    studyUid: studyUidOf(runs),
    runIds: runs.map((run) => run.description.id),
    fingerprint,
    usedAtMs: Date.now(),
  };
}

export function hasUidsOf(runs: readonly StudyRun[], draft: Draft): boolean {
  return (
    draft.studyUid === studyUidOf(runs) && runsWithIds(runs, draft.runIds)?.length === runs.length
  );
}

/** False for a draft that only shares the runs' UIDs, as another patient's may. */
export function isDraftOf(runs: readonly StudyRun[], draft: Draft): boolean {
  return hasUidsOf(runs, draft) && (draft.fingerprint ?? caseKey(runs)) === caseKey(runs);
}

function hasSizesOf(runs: readonly StudyRun[], { annotation }: Case): boolean {
  return annotation.views.every(({ runId, rows, columns }) =>
    runs.some(
      ({ description: run }) => run.id === runId && run.rows === rows && run.columns === columns,
    ),
  );
}

/** This tab's first, and then the newest. */
async function allDrafts(): Promise<Draft[]> {
  const isOwn = ({ key: [tab] }: Draft): number => Number(tab === thisTab);
  return (await readDrafts()).sort((a, b) => isOwn(b) - isOwn(a));
}

const isElsewhere = ({ key: [tab] }: Draft, living: Set<string | undefined>): boolean =>
  tab !== thisTab && living.has(tab);

/** This tab's draft, or else one that a closed or reloaded tab has left, which becomes this tab's. */
export async function claimDraft(runs: readonly StudyRun[]): Promise<FoundDraft> {
  const [all, living] = await Promise.all([allDrafts(), livingNames()]);
  let notice: string | undefined;
  for (const kept of all.filter((draft) => hasUidsOf(runs, draft))) {
    if (!isDraftOf(runs, kept)) notice ??= text.draftOfOthers;
    else if (isElsewhere(kept, living)) notice = text.draftElsewhere;
    else
      try {
        const draft = parseCase(kept.json, text.draftName);
        if (!hasSizesOf(runs, draft)) throw new Error(text.draftOtherSize);
        await adoptDraft(runs, kept).catch(none);
        return { draft, notice };
      } catch (error) {
        notice = text.draftUnreadable(messageOf(error));
      }
  }
  return { notice };
}

/** Makes it this tab's draft of these runs. */
export async function adoptDraft(runs: readonly StudyRun[], kept: Draft): Promise<void> {
  const own = { ...kept, ...ownDraft(runs) };
  await writeDrafts([own]);
  if (own.key.join() !== kept.key.join()) await deleteDrafts([kept]);
}

export async function deleteDraft(runs: readonly StudyRun[]): Promise<void> {
  await deleteDrafts([ownDraft(runs)]).catch(none);
}

export async function hasDraft(runs: readonly StudyRun[]): Promise<boolean> {
  const own = ownDraft(runs).key.join();
  return (await readDrafts()).some(({ key }) => key.join() === own);
}

/** The drafts on any of a study's runs, each with its runs. */
export async function draftsIn(
  studyRuns: readonly StudyRun[],
): Promise<{ runs: StudyRun[]; json: string; isElsewhere: boolean }[]> {
  const [all, living] = await Promise.all([allDrafts(), livingNames()]);
  return all.flatMap((draft) => {
    const runs = runsWithIds(studyRuns, draft.runIds);
    return runs && isDraftOf(runs, draft)
      ? { runs, json: draft.json, isElsewhere: isElsewhere(draft, living) }
      : [];
  });
}

/** The drafts of a study that this tab could open, none of which is claimed by this. */
export async function peekAtDrafts(
  studyRuns: readonly StudyRun[],
  isWanted: (runs: readonly StudyRun[]) => boolean = () => true,
): Promise<Case[]> {
  const drafts = (await draftsIn(studyRuns)).filter(({ runs }) => isWanted(runs));
  return drafts.flatMap(({ runs, json, isElsewhere }) => {
    try {
      const draft = parseCase(json, text.draftName);
      return !isElsewhere && hasSizesOf(runs, draft) ? draft : [];
    } catch {
      // The user is told when its runs are opened.
      return [];
    }
  });
}

/** Mirrors unsaved work in the browser. An unsaved volume is too large to keep. */
export function updateDraft(runs: readonly StudyRun[], state: CaseState): Promise<void> {
  if (!hasUnsavedWork(state)) return deleteDraft(runs);
  const json = formatCase(toCase(studyUidOf(runs), state, state.storedResult));
  return writeDrafts([{ ...ownDraft(runs), keptAtMs: Date.now(), json }]);
}
