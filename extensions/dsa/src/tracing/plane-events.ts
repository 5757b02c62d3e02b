import { PLANES } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { onViewport, viewportOf } from '../viewing/planes';
import { pointerAt } from './pointer';
import { tracingOf } from './tracing-state';

/** Whatever tool is active, the pointer feeds the epipolar line and the time-density curve. */
export function followPointer(open: OpenCase): void {
  const tracing = tracingOf(open);
  open.runs.forEach((_, plane) =>
    onViewport(open, plane, (viewport, signal) => {
      function onMove(event: MouseEvent): void {
        const { left, top } = viewport.element.getBoundingClientRect();
        const pointer = pointerAt(open, viewport, [event.clientX - left, event.clientY - top]);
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
  function redraw(): void {
    const viewportIds = PLANES.filter((_, plane) => viewportOf(open, plane));
    open.host.cornerstoneTools.utilities.triggerAnnotationRenderForViewportIds(viewportIds);
  }
  open.watch(open.store, redraw);
  open.watch(tracingOf(open), redraw);
  redraw();
}
