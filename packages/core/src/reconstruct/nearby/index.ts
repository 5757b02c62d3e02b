export { reconstructNearby } from './reconstruct-nearby';
export type { NearbyFrame } from './sight';
export { angleBetweenDeg, LEAST_SPAN_DEG, spanDeg, widestStepDeg } from './span';
