export { arrivalCaptures, turningMovie, type Movie } from './captures';
export { makeDownload, type Download } from './downloads';
export { letteredVolume } from './lettered-volume';
export { formatStl } from './stl';
export { surfaceOf } from './surface';
export { arrivalVoxels, segmentVoxels, type SegmentName } from './voxels';
