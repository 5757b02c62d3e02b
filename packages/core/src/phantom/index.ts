export { ASYMMETRIC_LANDMARKS } from './asymmetric-tree';
export * from './create-phantom';
export * from './fractal-tree';
export type { SimulatedRun } from './simulate-run';
export type { TrueMalformation } from './avm-tree';
export * from './nidus-marks';
export { Random } from './random';
