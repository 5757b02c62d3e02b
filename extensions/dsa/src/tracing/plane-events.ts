import { PLANES } from '@vessel3d/host/ohif';
import {
  activeTool,
  canvasPointOf,
  onViewport,
  pointerAt,
  redrawOverlays,
} from '@vessel3d/host/planes';
import { orientationQuestionOf, type OpenCase } from '@vessel3d/host/session';
import { tracingOf } from './tracing-state';

/** Whatever tool is active, the pointer feeds the epipolar line and the time-density curve. */
export function followPointer(open: OpenCase): void {
  const tracing = tracingOf(open);
  open.runs.forEach((_, plane) =>
    onViewport(open, plane, (viewport, signal) => {
      function onMove(event: MouseEvent): void {
        const pointer = pointerAt(open, viewport, canvasPointOf(event, viewport));
        tracing.setState({ pointer: pointer?.isInside ? pointer : null });
      }
      viewport.element.addEventListener('mousemove', onMove, { signal });
      viewport.element.addEventListener('mouseleave', () => tracing.setState({ pointer: null }), {
        signal,
      });
    }),
  );
}

export function redrawOnChange(open: OpenCase): void {
  const redraw = (): void => redrawOverlays(open, PLANES);
  open.watch(open.store, redraw);
  open.watch(tracingOf(open), redraw);
  open.watch(activeTool, redraw);
  open.watch(orientationQuestionOf(open), redraw);
  redraw();
}
