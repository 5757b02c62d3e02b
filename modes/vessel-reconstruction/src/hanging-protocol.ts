import {
  HANGING_PROTOCOL,
  PLANE_ATTRIBUTE,
  PLANES,
  STAGES,
  TOOL_GROUPS,
  TREE_VIEWPORT,
  VOLUME_PRESET,
  VOLUME_SELECTOR,
} from '@vessel3d/host/ohif';

/** A thin slice through thin vessels shows only dots, so each MPR is a maximum over this much to either side. */
const SLAB_MM = 20;
const MPR_ORIENTATIONS = ['axial', 'coronal', 'sagittal'];

const planeViewports = PLANES.map((id) => ({
  viewportOptions: {
    viewportId: id,
    viewportType: 'stack',
    toolGroupId: TOOL_GROUPS.planes,
    allowUnmatchedView: true,
  },
  displaySets: [{ id }],
}));

const volumeViewport = {
  viewportOptions: {
    viewportId: TREE_VIEWPORT,
    viewportType: 'volume3d',
    toolGroupId: TOOL_GROUPS.volume,
    orientation: 'coronal',
  },
  displaySets: [{ id: TREE_VIEWPORT, options: { displayPreset: { default: VOLUME_PRESET } } }],
};

const mprViewports = MPR_ORIENTATIONS.map((orientation) => ({
  viewportOptions: {
    viewportId: `vessel3d-${orientation}`,
    viewportType: 'volume',
    toolGroupId: TOOL_GROUPS.mpr,
    orientation,
    initialImageOptions: { preset: 'middle' },
    syncGroups: [{ type: 'voi', id: 'vessel3d-mpr', source: true, target: true }],
  },
  displaySets: [{ id: VOLUME_SELECTOR, options: { blendMode: 'MIP', slabThickness: SLAB_MM } }],
}));

/** A stage of columns, each with its share of the width and its viewports from the top down. */
function stage(id: string, columns: { width: number; viewports: object[] }[]): object {
  const layoutOptions = columns.flatMap(({ width, viewports }, column) => {
    const x = columns.slice(0, column).reduce((sum, earlier) => sum + earlier.width, 0);
    return viewports.map((_, row) => ({
      x,
      width,
      y: row / viewports.length,
      height: 1 / viewports.length,
    }));
  });
  return {
    id,
    name: id,
    // Every stage stays available, as the plugin names the display sets itself.
    stageActivation: { enabled: { minViewportsMatched: 0 } },
    viewportStructure: {
      layoutType: 'grid',
      properties: { rows: 1, columns: layoutOptions.length, layoutOptions },
    },
    viewports: columns.flatMap((column) => column.viewports),
  };
}

function selector(attribute: string, value: unknown): object {
  return {
    seriesMatchingRules: [{ attribute, constraint: { equals: { value } }, required: true }],
  };
}

export const hangingProtocol = {
  id: HANGING_PROTOCOL,
  name: HANGING_PROTOCOL,
  // Other modes must never pick it.
  protocolMatchingRules: [
    { attribute: PLANE_ATTRIBUTE, constraint: { equals: { value: 'never' } }, required: true },
  ],
  numberOfPriorsReferenced: -1,
  displaySetSelectors: {
    [PLANES[0]]: selector(PLANE_ATTRIBUTE, PLANES[0]),
    [PLANES[1]]: selector(PLANE_ATTRIBUTE, PLANES[1]),
    [TREE_VIEWPORT]: selector('isReconstructable', true),
    [VOLUME_SELECTOR]: selector('isReconstructable', true),
  },
  stages: [
    stage(
      STAGES.twoPlanes,
      planeViewports.map((viewport) => ({ width: 0.5, viewports: [viewport] })),
    ),
    stage(STAGES.tree, [
      { width: 0.44, viewports: planeViewports },
      { width: 0.56, viewports: [volumeViewport] },
    ]),
    stage(STAGES.result, [
      { width: 0.35, viewports: planeViewports },
      { width: 0.45, viewports: [volumeViewport] },
      { width: 0.2, viewports: mprViewports },
    ]),
    stage(STAGES.onePlane, [{ width: 1, viewports: [planeViewports[0]] }]),
    stage(STAGES.rollTree, [
      { width: 0.5, viewports: [planeViewports[0]] },
      { width: 0.5, viewports: [volumeViewport] },
    ]),
    stage(STAGES.rollResult, [
      { width: 0.4, viewports: [planeViewports[0]] },
      { width: 0.4, viewports: [volumeViewport] },
      { width: 0.2, viewports: mprViewports },
    ]),
  ],
};
