export {
  changeAt,
  changeTable,
  withSharedAreas,
  type ChangedFigures,
  type Changes,
  type ComparedPlace,
} from './changes';
export { alignClocks } from './clocks';
export {
  carriedSchema,
  comparisonSchema,
  type BeforeAndAfter,
  type Carried,
  type Comparison,
  type ComparisonAlignment,
  type RunMatch,
} from './comparison';
export { anglesOf, invertMapping, mapCircle } from './mapping';
export * from './match-runs';
export * from './mismatches';
