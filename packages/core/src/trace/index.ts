export * from './annotation';
export { closedOutline } from './closed-outline';
export { anchorSchema, pixelSchema, type Anchor, type Correction } from './corrections';
export { indexPixels } from './detect/ridge-points';
export * from './edit/lines';
export { mergeDetected } from './edit/merge-detected';
export { nearestPoint, type LinePlace } from './edit/place';
export { dragPoint, setArrival, setRadius } from './edit/points';
export { createActivations, predict } from './learnt/perceptron';
export { interpolate } from './measure/smoothing';
export {
  direction,
  distancesAlong,
  normalsOf,
  outlineOf,
  pathDistances,
  pathLength,
  resample,
  smoothPath,
} from './polyline';
export * from './tracer';
