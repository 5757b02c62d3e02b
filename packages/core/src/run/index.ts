export * from './run';
export * from './subtraction-settings';
export * from './arrival-settings';
export { keptFrameFor, sourceFrameOf, type SubtractedRun } from './subtracted-run';
export { subtractRun } from './subtraction/subtract';
export { findHiddenPixels } from './subtraction/hidden-pixels';
export { nativeFrames } from './native-frames';
export { boneImage } from './display/bone-image';
export { peakImage } from './display/peak-image';
export { curveAt, type Curve } from './bolus/curve';
export {
  curveFigures,
  curveLimits,
  isTime,
  QUANTITIES,
  type CurveFigures,
  type CurveLimits,
  type Quantity,
} from './bolus/curve-figures';
export * from './bolus/marked-figures';
export * from './bolus/measured-curve';
export { flowMap, type FlowMap } from './display/flow-map';
export { flowColour, paintFlowMap } from './display/flow-colours';
export {
  createGreyRenderer,
  type GreyRenderer,
  type GreyView,
  type GreyWindow,
} from './display/grey-renderer';
