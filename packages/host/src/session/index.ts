export {
  afterStoringOutput,
  afterStoringVolume,
  hasUnsavedWork,
  isResultOutdated,
  isUnreviewed,
  resultToSave,
  storedOutputs,
  toCase,
  afterEdit,
  type CaseState,
  type CaseStore,
  type Result,
} from './case-store';
export { createStore } from 'zustand/vanilla';
export { current, currentCase, onOpenCase, startSession } from './current';
export { hasUidsOf, isDraftOf } from './drafts';
export * from './load-scan';
export { oneAtATime } from './one-at-a-time';
export { perCase, perSession, type OpenCase } from './open-case';
export type { Session } from './session';
export * from './injections';
export { inheritRuns } from './run-work';
export { caseKey, pairOf, type StudyPair, type StudyRun } from './study-runs';
export {
  annotationOf,
  fitsAlike,
  runIdsOf,
  viewOf,
  withAnnotation,
  withLines,
  withView,
  workOf,
  type Work,
} from './work';
export * from './device-orientations';
export * from './orientation-question';
export * from './labels';
export * from './palette';
