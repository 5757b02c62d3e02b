export { assumedBiplaneGeometry } from './assumed-geometry';
export type { CalibrationOptions } from './calibrate-pair';
export { calibratePlanes, type Calibration } from './calibrate-planes';
export type { TimedCells } from './cells';
export { vesselCells } from './vessel-cells';
