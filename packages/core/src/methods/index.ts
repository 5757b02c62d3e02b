export type { Evidence, Found, Method, PlacedRun, Progress } from './method';
export { obstacleToLoneRun } from './placed-runs';
export * from './settings';
export * from './table';
