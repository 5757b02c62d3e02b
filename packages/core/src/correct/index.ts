export type { Choice } from './alternatives';
export { anchorAt, placeOf } from './anchor';
export * from './correct-model';
export { cropModel } from './crop';
export * from './doubts';
export * from './edited-tree';
export { markedBall } from './marked-ball';
export { mendNames } from './names';
export * from './state-correction';
