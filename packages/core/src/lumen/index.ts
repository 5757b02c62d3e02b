export { measureOnPlane } from './along/single-plane';
export { assessStenosis } from './along/stenosis';
export { SDS_IN_95, type Estimate } from './estimate';
export { Lumen } from './lumen';
export * from './report-lists';
export * from './requests';
export * from './results';
export { placeSecondPair } from './second-pair';
