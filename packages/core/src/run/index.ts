export * from './arrival-settings';
export {
  curveFigures,
  curveLimits,
  isTime,
  QUANTITIES,
  type CurveFigures,
  type CurveLimits,
  type Quantity,
} from './bolus/curve-figures';
export { findPeak, moment, risingTimeS } from './bolus/curve-shape';
export * from './bolus/curve';
export * from './bolus/marked-figures';
export * from './bolus/measured-curve';
export { boneImage } from './display/bone-image';
export * from './display/flow-colours';
export * from './display/flow-map';
export * from './display/grey-renderer';
export { peakImage } from './display/peak-image';
export { nativeFrames } from './native-frames';
export type {
  HeaderMask,
  Intensity,
  Outline,
  Run,
  RunDescription,
  StatedMask,
  StoredPixels,
} from './run';
export * from './subtracted-run';
export * from './subtraction-settings';
export { findHiddenPixels } from './subtraction/hidden-pixels';
export { subtractRun } from './subtraction/subtract';
export * from './perfusion/perfusion';
export * from './perfusion/phases';
export * from './perfusion/quantities';
export { tissueOf } from './perfusion/tissue';
