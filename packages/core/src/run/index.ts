export * from './run';
export * from './subtraction-settings';
export * from './arrival-settings';
export type { SubtractedRun } from './subtracted-run';
export { subtractRun } from './subtract';
export { peakImage } from './peak-image';
export { curveAt, type Curve } from './curve';
export {
  curveFigures,
  relativeFigures,
  QUANTITIES,
  type CurveFigures,
  type Quantity,
} from './curve-figures';
export { flowMap, type FlowMap } from './flow-map';
export { flowColour, paintFlowMap } from './flow-colours';
export {
  createGreyRenderer,
  type GreyRenderer,
  type GreyView,
  type GreyWindow,
} from './grey-renderer';
