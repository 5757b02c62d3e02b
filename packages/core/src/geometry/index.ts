export {
  epipolarFrame,
  epipolarLine,
  levelsIn,
  meetingPoint,
  separationDeg,
  triangulate,
  type EpipolarFrame,
} from './epipolar';
export * from './camera';
export * from './known-geometry';
export * from './motion';
export * from './orientation';
export { PointIndex } from './point-index';
export * from './roll';
export * from './vector';
export {
  createView,
  magnificationAt,
  mmPerPixelAt,
  project,
  projectionMatrix,
  rayThrough,
  type CArmGeometry,
  type Detector,
  type ImageSize,
  type ProjectionMatrix,
  type View,
} from './view';
