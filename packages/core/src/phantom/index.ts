export { ASYMMETRIC_LANDMARKS } from './asymmetric-tree';
export * from './create-phantom';
export * from './fractal-tree';
export type { SimulatedRun } from './simulate-run';
export { Random } from './random';
