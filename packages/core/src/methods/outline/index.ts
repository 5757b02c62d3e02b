export { Outlines, type Outline } from './outlines';
export { widestVessel, type OutlinedStation } from './widest-vessel';
