import type { Types } from '@cornerstonejs/core';
import {
  addScaled,
  cross,
  distance,
  length,
  normalise,
  scale,
  type Vec3,
  type View,
} from '@vessel3d/core/geometry';
import { TREE_VIEWPORT } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { readingOf } from '../reading/reading-state';
import { isStageShown } from './stage';

/** From this far, rays are as parallel as Cornerstone's camera has them. */
const FAR_MM = 1e6;

/** Null while the 3D viewport is not on the screen, or shows something else. */
export function treeViewport(open: OpenCase): Types.IViewport | null {
  const viewport =
    open.host.services.cornerstoneViewportService.getCornerstoneViewport(TREE_VIEWPORT);
  return viewport && isStageShown(open) ? viewport : null;
}

/** The screen as a C-arm's detector, in canvas pixels. Only the virtual angiogram has its perspective. */
export function viewOfCamera(open: OpenCase, viewport: Types.IViewport): View {
  const {
    viewPlaneNormal = [0, -1, 0],
    viewUp = [0, 0, 1],
    focalPoint = [0, 0, 0],
    parallelScale = 1,
  } = viewport.getCamera();
  const { look, shaped } = readingOf(open).getState();
  const sourceMm =
    look === 'angiogram' && shaped ? length(shaped.model.planes[0].view.source) : FAR_MM;
  const { clientHeight: rows, clientWidth: columns } = viewport.element;
  const beam = normalise(viewPlaneNormal);
  const right = normalise(cross(viewUp, beam));
  const spacingMm = (2 * parallelScale) / rows;
  return {
    rows,
    columns,
    beam,
    right,
    down: cross(right, beam),
    source: addScaled(focalPoint, beam, -sourceMm),
    sourceToDetectorMm: sourceMm,
    pixelSpacingMm: [spacingMm, spacingMm],
  };
}

function aim(open: OpenCase, change: { focalPoint?: Vec3; toViewer?: Vec3; up?: Vec3 }): void {
  const viewport = treeViewport(open);
  if (!viewport) return;
  const {
    position = [0, -1, 0],
    focalPoint = [0, 0, 0],
    viewPlaneNormal = [0, -1, 0],
    viewUp = [0, 0, 1],
  } = viewport.getCamera();
  const [centre, toViewer] = [change.focalPoint ?? focalPoint, change.toViewer ?? viewPlaneNormal];
  viewport.setCamera({
    focalPoint: [...centre],
    position: [...addScaled(centre, toViewer, distance(position, focalPoint))],
    viewPlaneNormal: [...toViewer],
    viewUp: [...(change.up ?? viewUp)],
  });
  viewport.render();
}

/** Turns the tree until it lies as it does in that plane's images. */
export function lookFromPlane(open: OpenCase, runId: string): void {
  const planes = readingOf(open).getState().shaped?.model.planes;
  const view = planes?.find((plane) => plane.runId === runId)?.view;
  if (view) aim(open, { toViewer: cross(view.down, view.right), up: scale(view.down, -1) });
}

export function centreOn(open: OpenCase, focalPoint: Vec3): void {
  aim(open, { focalPoint });
}
