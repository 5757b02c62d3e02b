import { CASE_VERSION, type Case, type CaseResult, type Report } from '@vessel3d/core/case';
import type { DicomObject } from '@vessel3d/dicom/write';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { reconstructsAlike, workOf, type Work } from './work';

/** As deep as the host's own history, which drives ours. */
const UNDO_STEPS = 50;

export interface Result extends Pick<CaseResult, 'settings' | 'report' | 'model' | 'volumeUid'> {
  /** The work that it was computed from; null if that has been edited and is gone. */
  basis: Work | null;
  /** A volume that has no model to be made from again, until it is in the study. */
  unsaved: DicomObject | null;
}

/** One state of the work, and which result it had. */
interface Version {
  work: Work;
  report: Report | undefined;
}

export interface CaseState {
  work: Work;
  past: readonly Work[];
  future: readonly Work[];
  /** The one on screen. */
  result: Result | null;
  /** The newest that a Case can hold or name: any tree, or a volume that is in the study. */
  storedResult: Result | null;
  /** What the study holds, or a blank case; null for work that came back from the browser. */
  saved: Version | null;
  /** The kinds of output that the study holds of one version. */
  outputs: Version & { kinds: readonly string[] };
  /** The SOP Instance UID of the last save. */
  previousSaveUid: string | null;
  /** The save that it was opened from, if no person made that. */
  unreviewedUid?: string | null;
}

export type CaseStore = StoreApi<CaseState>;

export function createCaseStore(start: Case, isSaved: boolean): CaseStore {
  const work = workOf(start);
  const result: Result | null = start.result && {
    settings: start.result.settings,
    report: start.result.report,
    model: start.result.model,
    volumeUid: start.result.volumeUid,
    basis: start.result.outdated ? null : work,
    unsaved: null,
  };
  const version = { work, report: result?.report };
  return createStore<CaseState>(() => ({
    work,
    past: [],
    future: [],
    result,
    storedResult: result,
    saved: isSaved ? version : null,
    outputs: { ...version, kinds: start.outputs ?? [] },
    previousSaveUid: start.previousSaveUid,
    ...(start.isUnreviewed && { unreviewedUid: start.previousSaveUid }),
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

/** Changes every step of the history alike, and is no step itself. */
export function afterAmending(
  { work, past, future }: CaseState,
  change: (work: Work) => Work,
): Partial<CaseState> {
  return { work: change(work), past: past.map(change), future: future.map(change) };
}

export function afterStoringVolume(state: CaseState, result: Result): Partial<CaseState> {
  const storedResult = { ...result, unsaved: null };
  return { storedResult, result: state.result === result ? storedResult : state.result };
}

export function versionOf(state: CaseState): Version {
  return { work: state.work, report: resultToSave(state)?.report };
}

function isVersion(version: Version | null, state: CaseState): boolean {
  return version?.work === state.work && version.report === resultToSave(state)?.report;
}

export function storedOutputs(state: CaseState): readonly string[] {
  return isVersion(state.outputs, state) ? state.outputs.kinds : [];
}

/** `written` is the state that the output was made from; the user may have edited since. */
export function afterStoringOutput(
  { outputs }: CaseState,
  written: CaseState,
  kind: string,
): Partial<CaseState> {
  const kinds = [...storedOutputs({ ...written, outputs }), kind];
  return { outputs: { ...versionOf(written), kinds } };
}

function isOutdated(result: Result, work: Work): boolean {
  return !(result.basis && reconstructsAlike(result.basis, work, result.model !== undefined));
}

export function isResultOutdated({ work, result }: CaseState): boolean {
  return result !== null && isOutdated(result, work);
}

/** An outdated volume is never stored: it may be the mirrored one that the edit put right. */
export function resultToSave(state: CaseState): Result | null {
  return state.result?.unsaved && isResultOutdated(state) ? state.storedResult : state.result;
}

export function hasUnsavedWork(state: CaseState): boolean {
  return !isVersion(state.saved, state);
}

/** Until a person saves it. */
export function isUnreviewed({ unreviewedUid, previousSaveUid }: CaseState): boolean {
  return unreviewedUid === previousSaveUid;
}

export function toCase(studyUid: string, state: CaseState, result = resultToSave(state)): Case {
  const { work, previousSaveUid } = state;
  return {
    version: CASE_VERSION,
    studyUid,
    previousSaveUid,
    ...work,
    result: result && {
      settings: result.settings,
      report: result.report,
      model: result.model,
      volumeUid: result.volumeUid,
      ...(isOutdated(result, work) && { outdated: true }),
    },
  };
}
