export * from './epipolar';
export * from './known-geometry';
export * from './orientation';
export * from './roll';
export * from './vector';
export * from './view';
export * from './point-index';
