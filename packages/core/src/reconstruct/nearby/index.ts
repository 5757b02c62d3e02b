export { reconstructNearby } from './reconstruct-nearby';
export type { NearbyFrame } from './sight';
