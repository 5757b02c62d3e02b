export {
  changeAt,
  changeTable,
  withSharedAreas,
  type ChangedFigures,
  type Changes,
  type ComparedPlace,
} from './changes';
export { alignClocks } from './clocks';
export { alignmentOf, circleIn, comparedIds } from './compared-runs';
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
export { anglesOf, mapCircle } from './mapping';
export { matchRuns, type ComparedRun } from './match-runs';
export { findMismatches, type Mismatch } from './mismatches';
