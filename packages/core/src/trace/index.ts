export * from './annotation';
export type { Anchor, Correction } from './corrections';
export { addLine, deleteLine, joinLines, splitLine } from './edit/lines';
export { mergeDetected } from './edit/merge-detected';
export { nearestPoint, type LinePlace } from './edit/place';
export { dragPoint, setArrival, setRadius } from './edit/points';
export { distancesAlong, outlineOf } from './polyline';
export { createTracer, type Tracer } from './tracer';
