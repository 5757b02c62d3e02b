import { createCase, withRunNames, type Case } from '@vessel3d/core/case';
import { assertOnePatient } from '@vessel3d/dicom/read';
import { strings } from '../strings';
import { withRememberedOrientations } from './device-orientations';
import { claimDraft, deleteDraft } from './drafts';
import { isSaveOf, type SavedCase } from './saved-cases';
import { studyUidOf, type StudyRun } from './study-runs';
import { inheritRuns } from './run-work';
import { workOf, type Work } from './work';

export interface StartingCase {
  case: Case;
  /** Whether there is nothing in it that the study lacks. */
  isSaved: boolean;
  /** What the user should be told about where it came from. */
  notice?: string;
}

export interface CaseSources {
  savedCases: readonly SavedCase[];
  /** Among which a case's second pair is. */
  studyRuns: readonly StudyRun[];
  /** The study's other work, the latest first. */
  knownWork(): Promise<Work[]>;
  isBiplane: boolean;
}

/** The work to begin with: a draft, else the newest save of these runs, else a new case. */
export async function startingCase(
  runs: readonly StudyRun[],
  sources: CaseSources,
): Promise<StartingCase> {
  const descriptions = runs.map((run) => run.description);
  assertOnePatient(
    runs.map((run) => run.dataset),
    descriptions.map((run) => run.name),
  );
  const studyUid = studyUidOf(runs);
  const runIds = descriptions.map((run) => run.id);
  const names = new Map(sources.studyRuns.map(({ description: { id, name } }) => [id, name]));

  const saved = sources.savedCases.find((candidate) => isSaveOf(runIds, candidate));
  const { draft, notice } = await claimDraft(runs);
  // A draft outlives a download, and a save whose answer was lost.
  if (draft && saved && isSameWork(draft, saved.case)) {
    await deleteDraft(runs);
  } else if (draft) {
    const isBehind = saved !== undefined && saved.uid !== draft.previousSaveUid;
    return {
      case: withRunNames(draft, names),
      isSaved: false,
      notice: isBehind ? strings.storedWork.draftBehind : strings.storedWork.draftRestored,
    };
  }
  if (saved) {
    const named = withRunNames(saved.case, names);
    return { case: { ...named, previousSaveUid: saved.uid }, isSaved: true, notice };
  }

  const blank = withRememberedOrientations(
    createCase(studyUid, descriptions, sources.isBiplane),
    descriptions,
  );
  const work = inheritRuns(workOf(blank), await sources.knownWork());
  const inheriting = { ...blank, ...work };
  // What it has inherited is kept with the work that it came from.
  return { case: inheriting, isSaved: true, notice };
}

function isSameWork(a: Case, b: Case): boolean {
  // A pose is found, and is no part of the work.
  const [first, second] = [a, b].map((one) =>
    JSON.stringify([workOf(one), one.result?.model], (key, value: unknown) =>
      key === 'pose' ? undefined : value,
    ),
  );
  return first === second;
}
