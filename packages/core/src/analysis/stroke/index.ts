export * from './describe';
export { findOcclusions } from './find-occlusions';
export * from './reperfusion';
export * from './schema';
export type { FlatVessels } from './territory';
export { nameLateFilling } from './collaterals';
export { stumpAlone } from './stump';
