import type { Types } from '@cornerstonejs/core';
import { mmPerPixelAt, project, type View } from '@vessel3d/core/geometry';
import { viewInFrame } from '@vessel3d/core/vessel';
import { pixelToCanvas, PLANES, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import {
  circleAround,
  frameIn,
  pathThrough,
  redrawOverlays,
  SvgLayer,
  type DrawOverlay,
} from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import type { Shaped } from '@vessel3d/host/worker';
import { drawNearby, drawPick } from '../nearby/draw-nearby';
import { readingOf, selectedNodes, type ReadingState } from '../reading/reading-state';
import { treeViewport, viewOfCamera } from '../tree-view/camera';
import { centerlinePath, unexplainedUrl, wallPaths } from './outline';

/** On the screen, beyond the vessel's wall. */
const RING_MARGIN_PX = 5;

// The overlay is drawn on every move of the mouse, and these take tens of milliseconds.
const walls = new WeakMap<View, { shaped: Shaped; least: number } & ReturnType<typeof wallPaths>>();
const stains = new WeakMap<Uint8Array, string>();

export function redrawTreeOnChange(open: OpenCase): void {
  open.watch(readingOf(open), () => redrawOverlays(open, [...PLANES, TREE_VIEWPORT]));
}

/** What the tree adds to the planes and to the 3D viewport. */
export const drawTree: DrawOverlay = (open, viewport, svg) => {
  const state = readingOf(open).getState();
  const { shaped } = state;
  drawPick(open, viewport, svg);
  const place = shaped && placeIn(open, viewport, shaped);
  if (!shaped || !place) return;
  const { view, runId } = place;
  const layer = new SvgLayer(svg, place.toCanvas);
  if (runId && state.showsOutline) drawOutline(layer, view, state, shaped, runId);
  drawNearby(layer, open, shaped.model, { view, isFrame: runId !== null });
  const { tree } = shaped.model;
  const { selection, pointed, question, dimsRest, look } = state;
  const ring = (kind: string, node: number): void => {
    const { position, radiusMm } = tree.nodes[node];
    const radiusPx = radiusMm / mmPerPixelAt(view, position) + RING_MARGIN_PX / layer.zoom;
    layer.imagePath(kind, circleAround(project(view, position), radiusPx));
  };
  const isLit = !runId && dimsRest && look === 'surface';
  if (selection && !isLit)
    layer.imagePath('chosen', centerlinePath(tree, selectedNodes(tree, selection), view));
  selection?.choices?.forEach(({ to, via, branch }, rank) => {
    const course = [tree.nodes[to].position, ...via, tree.nodes[branch].position];
    layer.imagePath(`choice-${rank}`, pathThrough(course.map((point) => project(view, point))));
  });
  if (selection) ring('chosen-node', selection.node);
  if (pointed !== null) ring('pointed', pointed);
  if (question?.kind === 'same' && question.first && question.first.runId === runId)
    layer.imagePath('chosen-pixel', circleAround(question.first, RING_MARGIN_PX / layer.zoom));
};

export function placeIn(
  open: OpenCase,
  viewport: Types.IViewport,
  { model }: Pick<Shaped, 'model'>,
): { view: View; toCanvas: DOMMatrix; runId: string | null } | null {
  if (viewport === treeViewport(open))
    return { view: viewOfCamera(open, viewport), toCanvas: new DOMMatrix(), runId: null };
  const shown = frameIn(open, viewport.id);
  const view = shown && viewInFrame(model, shown.runId, shown.frame);
  const toCanvas = view && pixelToCanvas(viewport);
  return view && toCanvas ? { view, toCanvas, runId: shown.runId } : null;
}

function drawOutline(
  layer: SvgLayer,
  view: View,
  { leastConfidence: least, reviewed }: ReadingState,
  shaped: Shaped,
  runId: string,
): void {
  const opacities = reviewed?.unexplained[runId];
  if (opacities) {
    const url = stains.get(opacities) ?? unexplainedUrl(opacities, view);
    stains.set(opacities, url);
    layer.image('unexplained', url, view);
  }
  let paths = walls.get(view);
  if (paths?.shaped !== shaped || paths.least !== least) {
    paths = { shaped, least, ...wallPaths(shaped.model.tree, view, least) };
    walls.set(view, paths);
  }
  layer.imagePath('outline', paths.sure);
  layer.imagePath('doubtful-outline', paths.doubtful);
}
