export { reconstructNearby } from './reconstruct-nearby';
export type { NearbyFrame } from './sight';
export { LEAST_SPAN_DEG, spanDeg, widestStepDeg } from './span';
