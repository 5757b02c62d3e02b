export const DSA_EXTENSION = '@vessel3d/extension-dsa';
export const RECONSTRUCTION_EXTENSION = '@vessel3d/extension-reconstruction';
export const STACK_HANDLER = '@ohif/extension-default.sopClassHandlerModule.stack';

/** Of the ids of the images that the plugin computes. */
export const COMPUTED_SCHEME = 'vessel3d';

export const HANGING_PROTOCOL = 'vessel3d';

/** The protocol's stages. */
export const STAGES = {
  onePlane: 'one-plane',
  twoPlanes: 'two-planes',
  tree: 'tree',
  result: 'result',
  rollTree: 'roll-tree',
  rollResult: 'roll-result',
} as const;

/** Each is the id of a viewport, and of the protocol's selector that fills it. */
export const PLANES = ['vessel3d-plane-a', 'vessel3d-plane-b'] as const;
export const TREE_VIEWPORT = 'vessel3d-3d';
/** The selector that fills the MPR viewports. */
export const VOLUME_SELECTOR = 'vessel3d-volume';

/** The one of `PLANES` that a display set belongs in when the study opens. */
export const PLANE_ATTRIBUTE = 'vessel3dPlane';

export const TOOL_GROUPS = { planes: 'default', mpr: 'mpr', volume: 'volume3d' } as const;
export const VOLUME_PRESET = 'vessel3d';
/** It belongs to the 2D tools, and the thrombectomy panel takes it up. */
export const TERRITORY_TOOL = 'VesselTerritory';
