export { assumedBiplaneGeometry } from './assumed-geometry';
export { calibratePlanes, type Calibration } from './calibrate-planes';
