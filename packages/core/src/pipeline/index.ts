export { measureContrast } from './contrast';
export type { Job, StepName } from './job';
export { obstacleToLoneRun } from './nearby-views';
export { headerFaults, obstacleToAnnotation, obstacleToReconstruction } from './obstacles';
export { Pipeline } from './pipeline';
export type { Reconstruction } from './reconstruct-case';
export type { RunAnalysis } from './run-analysis';
export { headerWarnings, runWarnings } from './warnings';
export * from './review';
