import type { Types } from '@cornerstonejs/core';
import { pixelToCanvas, zoomOf } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { planeIn } from '../viewing/planes';
import type { Pointer } from './tracing-state';

/** On the screen: how far a click may miss. */
const REACH_CANVAS_PX = 8;

/** A canvas position as a pixel of the run in that viewport, held to the image's edges. */
export function pointerAt(
  open: OpenCase,
  viewport: Types.IViewport,
  [x, y]: Types.Point2,
): (Pointer & { isInside: boolean }) | null {
  const plane = planeIn(open, viewport.id);
  const toCanvas = plane === null ? null : pixelToCanvas(viewport);
  if (plane === null || !toCanvas) return null;
  const { id, rows, columns } = open.runs[plane].description;
  const point = toCanvas.inverse().transformPoint({ x, y });
  const pixel = {
    x: Math.min(Math.max(point.x, 0), columns - 1),
    y: Math.min(Math.max(point.y, 0), rows - 1),
  };
  const isInside = Math.abs(pixel.x - point.x) <= 0.5 && Math.abs(pixel.y - point.y) <= 0.5;
  return { runId: id, pixel, reachPx: REACH_CANVAS_PX / zoomOf(toCanvas), isInside };
}
