export {
  changeAgainst,
  changeAt,
  withSharedAreas,
  type ChangedFigures,
  type ComparedPlace,
} from './changes';
export { alignClocks } from './clocks';
export { carriedSchema } from './comparison';
export type {
  BeforeAndAfter,
  Carried,
  Comparison,
  ComparisonAlignment,
  RunMatch,
} from './comparison';
export {
  listInjections,
  matchingViews,
  mayCompare,
  proposeComparison,
  type Injection,
} from './injections';
export { anglesOf, invertMapping, mapCircle } from './mapping';
export { matchRuns, type ComparedRun } from './match-runs';
export { findMismatches, type Mismatch } from './mismatches';
