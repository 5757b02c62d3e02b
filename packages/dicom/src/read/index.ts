export type { Dataset } from './attributes';
export {
  casePayload,
  hasCasePayload,
  isCaseObject,
  referencedUidsOf,
  savedAt,
} from './case-object';
export { describeRun, isProjectionRun, RUN_CLASSES } from './describe-run';
export {
  assertOnePatient,
  copySource,
  describeMismatch,
  describeOtherPatient,
  identify,
  type Identity,
} from './identity';
export { fingerprintOf } from './fingerprint';
export { findPairs, type Pair } from './pairs';
export { lookUpTableOf, readLookUpTable } from './intensity';
export { joinFrames } from './join-frames';
export { groupIntoRuns } from './single-frames';
export * from './scan-series';
export { pixelLayoutOf, statedShift, toGrey, toStored, type PixelLayout } from './stored-values';
export { SOP_CLASSES } from './sop-classes';
export { readReport } from './report-object';
export * from './run-name';
export { mayHaveLostNumbers } from './lost-numbers';
export { privateKeysOf } from './private-attributes';
