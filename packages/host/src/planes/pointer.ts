import type { Types } from '@cornerstonejs/core';
import type { Pixel } from '@vessel3d/core/geometry';
import { createStore } from 'zustand/vanilla';
import { pixelToCanvas, zoomOf } from '../ohif';
import type { OpenCase } from '../session';
import { planeIn } from './viewports';

export interface Pointer {
  runId: string;
  pixel: Pixel;
  /** How far, in image pixels, a click may miss a line and still mean it. */
  reachPx: number;
}

/** Which of our drawing tools has the left mouse button, if any. */
export const activeTool = createStore<{ name: string | null }>(() => ({ name: null }));

/** On the screen: how far a click may miss. */
export const REACH_CANVAS_PX = 8;
/** And how far a press may move and still be a click. */
export const DRAG_CANVAS_PX = 4;

export function canvasPointOf(event: MouseEvent, { element }: Types.IViewport): Types.Point2 {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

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
