export { renderAngiogram } from './angiogram';
export * from './bolus';
export { CAPTION_COLUMNS, drawDirections, withCaptions } from './captions';
export {
  arrivalStops,
  COLOURINGS,
  colourScale,
  nameScale,
  vertexColours,
  type Colouring,
  type ColourScale,
  type Rgb,
} from './colour-scale';
export * from './discs';
export * from './mesh';
export {
  blackPicture,
  drawText,
  magnify,
  sideBySide,
  TEXT_HEIGHT_PX,
  textWidthPx,
  type Picture,
} from './picture';
export { inUnitBall } from './solids';
export { treePainter } from './tree-pictures';
export * from './volume';
export { volumeOf, voxelOwners, wholeBytes, type Grid } from './voxelise';
export { PatchedMeshes } from './patched-mesh';
