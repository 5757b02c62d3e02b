export * from './case';
export * from './create-case';
export * from './report';
export * from './run-clock';
export * from './parse-geometry';
export * from './parse-saved';
export { obstacleToReconstruction, usesNearby } from '../pipeline/obstacles';
export { toStored } from './stored-model';
export * from './verdict';
