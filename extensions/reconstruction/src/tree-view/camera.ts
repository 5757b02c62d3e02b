import type { Types } from '@cornerstonejs/core';
import {
  addScaled,
  cross,
  distance,
  dot,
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
/** Leaves the tree clear of the viewport's edges. */
const MARGIN = 1.12;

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

interface Aim {
  focalPoint?: Vec3;
  toViewer?: Vec3;
  up?: Vec3;
  halfHeightMm?: number;
}

function aim(open: OpenCase, change: Aim): void {
  const viewport = treeViewport(open);
  if (!viewport) return;
  const {
    position = [0, -1, 0],
    focalPoint = [0, 0, 0],
    viewPlaneNormal = [0, -1, 0],
    viewUp = [0, 0, 1],
    parallelScale,
  } = viewport.getCamera();
  const [centre, toViewer] = [change.focalPoint ?? focalPoint, change.toViewer ?? viewPlaneNormal];
  viewport.setCamera({
    focalPoint: [...centre],
    position: [...addScaled(centre, toViewer, distance(position, focalPoint))],
    viewPlaneNormal: [...toViewer],
    viewUp: [...(change.up ?? viewUp)],
    parallelScale: change.halfHeightMm ?? parallelScale,
  });
  viewport.render();
}

/** OHIF letters any tilt, and so would call a plain lateral oblique for the degree that calibration has added. */
const LEAST_TILT = 0.05;
const squared = ([x, y, z]: Vec3): Vec3 =>
  normalise(
    [x, y, z].map((part) => (Math.abs(part) < LEAST_TILT ? 0 : part)) as [number, number, number],
  );

/** Turns the tree until it lies as it does in that plane's images, and shows all of it. */
export function lookFromPlane(open: OpenCase, runId: string): void {
  const model = readingOf(open).getState().shaped?.model;
  const view = model?.planes.find((plane) => plane.runId === runId)?.view;
  if (view) lookAlong(open, squared(cross(view.down, view.right)), squared(scale(view.down, -1)));
}

/** Shows the whole tree to a viewer in this direction. */
export function lookAlong(open: OpenCase, toViewer: Vec3, up: Vec3): void {
  const { scene, shaped } = readingOf(open).getState();
  const nodes = (scene ?? shaped)?.model.tree.nodes;
  const element = treeViewport(open)?.element;
  if (!nodes || !element) return;
  const axes = [cross(up, toViewer), up, toViewer];
  const spans = axes.map((axis) => {
    const alongMm = nodes.map(({ position }) => dot(position, axis));
    const [low, high] = [Math.min, Math.max].map((pick) => alongMm.reduce((a, b) => pick(a, b)));
    return { middleMm: (low + high) / 2, halfMm: (high - low) / 2 };
  });
  const focalPoint = axes.reduce<Vec3>(
    (point, axis, at) => addScaled(point, axis, spans[at].middleMm),
    [0, 0, 0],
  );
  const tallness = element.clientHeight / element.clientWidth;
  const halfHeightMm = MARGIN * Math.max(spans[0].halfMm * tallness, spans[1].halfMm, 1);
  aim(open, { focalPoint, toViewer, up, halfHeightMm });
}

export function centreOn(open: OpenCase, focalPoint: Vec3): void {
  aim(open, { focalPoint });
}
