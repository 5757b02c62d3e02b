export {
  afterStoringOutput,
  afterStoringVolume,
  hasUnsavedWork,
  isResultOutdated,
  resultToSave,
  storedOutputs,
  toCase,
  type CaseState,
  type Result,
} from './case-store';
export { createStore } from 'zustand/vanilla';
export { current, currentCase, onOpenCase, startSession } from './current';
export { hasUidsOf, isDraftOf } from './drafts';
export * from './load-scan';
export { oneAtATime } from './one-at-a-time';
export { perCase, type OpenCase } from './open-case';
export type { Session } from './session';
export { pairOf, type StudyPair, type StudyRun } from './study-runs';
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
