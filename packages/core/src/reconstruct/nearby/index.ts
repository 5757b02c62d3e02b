export { reconstructNearby, type NearbyResult } from './reconstruct-nearby';
export type { NearbyFrame } from './sight';
export { angleBetweenDeg, LEAST_SPAN_DEG, spanDeg, widestStepDeg } from './span';
