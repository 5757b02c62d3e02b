import { occlusionText } from '@vessel3d/core/analysis/stroke';
import { project } from '@vessel3d/core/geometry';
import { PLANES, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import { circleAround, redrawOverlays, SvgLayer, type DrawOverlay } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { placeIn } from '../pointing/draw-tree';
import { studyOf } from '../study/study-state';
import { markedIn } from './occlusions';

/** On the screen. */
const RING_PX = 11;

export function redrawOcclusionsOnChange(open: OpenCase): void {
  const redraw = (): void => redrawOverlays(open, [...PLANES, TREE_VIEWPORT]);
  open.watch(studyOf(open.session), redraw);
  open.watch(open.store, ({ work }, before) => work.stroke !== before.work.stroke && redraw());
}

export const drawOcclusions: DrawOverlay = (open, viewport, svg) => {
  const marked = markedIn(open);
  const place = marked?.occlusions.length && placeIn(open, viewport, marked);
  if (!place) return;
  const layer = new SvgLayer(svg, place.toCanvas);
  marked.occlusions.forEach((occlusion, at) => {
    const pixel = project(place.view, occlusion.position);
    layer.imagePath('occlusion', circleAround(pixel, RING_PX / layer.zoom), { key: String(at) });
    const { x, y } = layer.toCanvas.transformPoint(pixel);
    layer.text(
      'region-name',
      `occlusion ${at}`,
      { x, y: y - RING_PX - 5 },
      occlusionText(occlusion, false),
    );
  });
};
