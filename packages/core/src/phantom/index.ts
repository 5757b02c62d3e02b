export { ASYMMETRIC_LANDMARKS } from './asymmetric-tree';
export type { TrueMalformation } from './avm-tree';
export { createPhantom, PHANTOM_CASES, type PhantomCase } from './create-phantom';
export * from './create-roll';
export { fractalTree } from './fractal-tree';
export { LESIONS } from './lesion-artery';
export { nidusMarks, nidusOutlines } from './nidus-marks';
export { Random } from './random';
export type { SimulatedRun } from './simulate-run';
