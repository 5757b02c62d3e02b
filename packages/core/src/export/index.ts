export { arrivalCaptures, axesOf, turningMovie, type Movie } from './captures';
export * from './downloads';
export { formatGltf } from './gltf';
export { letteredVolume } from './lettered-volume';
export { formatStl } from './stl';
export { surfaceOf } from './surface';
export * from './voxels';
export * from './on-scan';
export * from './run-pictures';
