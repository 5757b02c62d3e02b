export type { Dataset } from './attributes';
export { casePayload, isCaseObject, savedAt } from './case-object';
export { describeRun, isProjectionRun } from './describe-run';
export { assertOnePatient, copySource, identify, type Identity } from './identity';
export { findPairs, type Pair } from './pairs';
