export { placeOf } from './anchor';
export * from './correct-model';
export * from './doubts';
export * from './state-correction';
export * from './crop';
export * from './marked-ball';
export { mendNames } from './names';
