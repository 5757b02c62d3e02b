import { claimDraft } from './drafts';
import { isSaveOf, type SavedCase } from './saved-cases';
import type { StudyRun } from './study-runs';

/** Runs that were left in a comparison reopen with the one before on the left. */
export async function beforeFirst(
  runs: readonly StudyRun[],
  savedCases: readonly SavedCase[],
): Promise<readonly StudyRun[]> {
  const runIds = runs.map((run) => run.description.id);
  const { draft } = await claimDraft(runs);
  const saved = savedCases.find((one) => isSaveOf(runIds, one));
  const comparison = (draft ?? saved?.case)?.acquisitions[0].comparison;
  return comparison && comparison.beforeRunId !== runIds[0] ? runs.toReversed() : runs;
}
