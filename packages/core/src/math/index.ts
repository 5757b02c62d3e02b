export * from './arborescence';
export { BandMatrix } from './band-matrix';
export { distancesBy, resampleCurve } from './curve';
export { LeastSquares } from './least-squares';
export * from './plain';
export { runsOf } from './runs';
export * from './smooth';
export * from './statistics';
export * from './viterbi';
