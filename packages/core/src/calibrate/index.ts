export { assumedBiplaneGeometry } from './assumed-geometry';
export type { CalibrationOptions, MeasuredPlane } from './calibrate-pair';
export * from './calibrate-planes';
export { turnView } from './correction';
export { MOST_SCATTER_S } from './summary';
export * from './timed-plane';
export { vesselCells } from './vessel-cells';
