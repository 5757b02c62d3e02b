export * from './epipolar';
export * from './known-geometry';
export * from './orientation';
export * from './vector';
export * from './view';
