export { assumedBiplaneGeometry } from './assumed-geometry';
export type { CalibrationOptions } from './calibrate-pair';
export { calibratePlanes, type Calibration } from './calibrate-planes';
export type { TimedCells } from './cells';
export { MOST_SCATTER_S } from './summary';
export { vesselCells } from './vessel-cells';
