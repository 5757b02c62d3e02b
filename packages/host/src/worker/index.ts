export { proxy } from 'comlink';
export type { Disc, MeasuredCurve, PerfusionFacts, Rough, RunFacts } from './api';
export type { MapRequest } from './pictures';
export type { FoundScan } from './scans';
export type { ShownVolume } from './shown-volume';
export type { MovieFrames, Reviewed, Shaped, Written } from './tree-api';
export type { Found } from './lumen-api';
export { startWorker, type Compute } from './client';
export type { Compared, Listed, Pass, Scene, Summary } from './study-api';
