import { readDraft } from './drafts';
import type { SavedCase } from './saved-cases';
import type { StudyRun } from './study-runs';
import { runIdsOf } from './work';

/** Runs that were left in a comparison reopen with the one before on the left. */
export async function beforeFirst(
  runs: readonly StudyRun[],
  savedCases: readonly SavedCase[],
): Promise<readonly StudyRun[]> {
  const runIds = runs.map((run) => run.description.id);
  // Opening the case reports a draft that cannot be read.
  const draft = await readDraft(runs[0].displaySet.StudyInstanceUID, runIds).catch(() => undefined);
  const saved = savedCases.find((one) => runIds.every((id) => runIdsOf(one.case).includes(id)));
  const comparison = (draft ?? saved?.case)?.acquisitions[0].comparison;
  return comparison && comparison.beforeRunId !== runIds[0] ? runs.toReversed() : runs;
}
