import type { VesselModel } from '@vessel3d/core/vessel';
import { displaySetIn, TREE_VIEWPORT, type DisplaySet } from '@vessel3d/host/ohif';
import { perCase, type OpenCase } from '@vessel3d/host/session';
import { readingOf } from '../reading/reading-state';
import { addHiddenVolume } from '../result/derived-volume';

const VOXEL_MM = 4;

const stages = perCase(() => new Map<VesselModel, DisplaySet>());

/**
 * OHIF makes a 3D viewport only for a volume. The surface gets an empty one round it, so that
 * corrections do not reload the viewport, and a reopened case needs no saved volume.
 */
export function stageFor(open: OpenCase, model: VesselModel): DisplaySet {
  const made = stages(open).get(model);
  if (made) return made;
  const along = (axis: number): number[] => model.tree.nodes.map(({ position }) => position[axis]);
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const lowMm = along(axis).reduce((a, b) => Math.min(a, b)) - VOXEL_MM;
    const highMm = along(axis).reduce((a, b) => Math.max(a, b)) + VOXEL_MM;
    return { lowMm, count: Math.ceil((highMm - lowMm) / VOXEL_MM) + 1 };
  });
  const stage = addHiddenVolume(open, {
    size: [x.count, y.count, z.count],
    voxelMm: VOXEL_MM,
    originMm: [x.lowMm, y.lowMm, z.lowMm],
    stored: new Uint16Array(x.count * y.count * z.count),
  });
  stages(open).set(model, stage);
  return stage;
}

export function isStageShown(open: OpenCase): boolean {
  const model = open.store.getState().result?.model ?? readingOf(open).getState().rough?.model;
  const stage = model && stages(open).get(model);
  return stage !== undefined && displaySetIn(open.host, TREE_VIEWPORT) === stage;
}
