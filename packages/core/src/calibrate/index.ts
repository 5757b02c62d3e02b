export { assumedBiplaneGeometry } from './assumed-geometry';
export { calibratePlanes, type Calibration, type CalibrationOptions } from './calibrate-planes';
