export { circulationOf } from './circulation';
export { measureContrast } from './contrast';
export * from './helper';
export type { Job, StepName } from './job';
export {
  headerFaults,
  methodFor,
  obstacleToAnnotation,
  obstacleToReconstruction,
} from './obstacles';
export { Pipeline } from './pipeline';
export type { Reconstruction } from './reconstruct-case';
export { shapeModel, withModel, withReview, type Review, type Shape } from './review';
export type { RunAnalysis } from './run-analysis';
export { headerWarnings, runWarnings } from './warnings';
