export { ASYMMETRIC_LANDMARKS } from './asymmetric-tree';
export * from './create-phantom';
export * from './create-roll';
export * from './fractal-tree';
export { LESIONS } from './lesion-artery';
export type { SimulatedRun } from './simulate-run';
export { Random } from './random';
export type { TrueMalformation } from './avm-tree';
export * from './nidus-marks';
