import { CASE_VERSION, type Case, type CaseResult } from '@vessel3d/core/case';
import type { DicomObject } from '@vessel3d/dicom/write';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { reconstructsAlike, workOf, type Work } from './work';

/** As deep as the host's own history, which drives ours. */
const UNDO_STEPS = 50;

export interface Result extends Pick<CaseResult, 'settings' | 'report'> {
  volumeUid: string;
  /** The work that it was computed from; null if that has been edited and is gone. */
  basis: Work | null;
  /** The volume, until it is in the study. */
  unsaved: DicomObject | null;
}

export interface CaseState {
  work: Work;
  past: readonly Work[];
  future: readonly Work[];
  result: Result | null;
  /** What the study holds, or a blank case; null for work that came back from the browser. */
  saved: { work: Work; volumeUid: string | undefined } | null;
  /** The SOP Instance UID of the last save. */
  previousSaveUid: string | null;
}

export type CaseStore = StoreApi<CaseState>;

export function createCaseStore(start: Case, isSaved: boolean): CaseStore {
  const work = workOf(start);
  const { result } = start;
  return createStore<CaseState>(() => ({
    work,
    past: [],
    future: [],
    result: result?.volumeUid
      ? {
          settings: result.settings,
          report: result.report,
          volumeUid: result.volumeUid,
          basis: result.outdated ? null : work,
          unsaved: null,
        }
      : null,
    saved: isSaved ? { work, volumeUid: result?.volumeUid } : null,
    previousSaveUid: start.previousSaveUid,
  }));
}

export function afterEdit(state: CaseState, work: Work): Partial<CaseState> {
  return { work, past: [...state.past, state.work].slice(-UNDO_STEPS), future: [] };
}

export function afterUndo({ work, past, future }: CaseState): Partial<CaseState> {
  return past.length
    ? { work: past[past.length - 1], past: past.slice(0, -1), future: [work, ...future] }
    : {};
}

export function afterRedo({ work, past, future }: CaseState): Partial<CaseState> {
  return future.length ? { work: future[0], past: [...past, work], future: future.slice(1) } : {};
}

export function hasUnsavedWork({ work, result, saved }: CaseState): boolean {
  return saved?.work !== work || saved.volumeUid !== result?.volumeUid;
}

export function isResultOutdated({ work, result }: CaseState): boolean {
  return result !== null && !(result.basis && reconstructsAlike(result.basis, work));
}

export function toCase(studyUid: string, state: CaseState): Case {
  const { work, result, previousSaveUid } = state;
  return {
    version: CASE_VERSION,
    studyUid,
    previousSaveUid,
    ...work,
    result: result && {
      settings: result.settings,
      report: result.report,
      volumeUid: result.volumeUid,
      ...(isResultOutdated(state) && { outdated: true }),
    },
  };
}
