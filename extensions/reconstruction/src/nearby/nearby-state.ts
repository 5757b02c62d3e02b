import { PLANES, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import { canvasPointOf, onViewport, pointerAt, redrawOverlays } from '@vessel3d/host/planes';
import type { ViewAnnotation } from '@vessel3d/core/trace';
import { createStore, perCase, type OpenCase } from '@vessel3d/host/session';

export const nearbyOf = perCase(() =>
  createStore(() => ({
    /** The next click on a frame picks the tube to follow. */
    isPicking: false,
    showsMarks: true,
  })),
);

/** A case follows one tube at most, so a pick in one run clears the other's. */
export function followTube(
  open: OpenCase,
  runId?: string,
  follow?: ViewAnnotation['follow'],
): void {
  nearbyOf(open).setState({ isPicking: false });
  open.edit((work) => {
    const views = work.annotation.views.map((view) => ({
      ...view,
      follow: view.runId === runId ? follow : undefined,
    }));
    return { ...work, annotation: { ...work.annotation, views } };
  });
}

export function listenForPicks(open: OpenCase): void {
  const nearby = nearbyOf(open);
  open.runs.forEach((_, plane) =>
    onViewport(open, plane, (viewport, signal) => {
      function onClick(event: MouseEvent): void {
        const pointer = pointerAt(open, viewport, canvasPointOf(event, viewport));
        if (!nearby.getState().isPicking || !pointer?.isInside) return;
        const frame = viewport.getCurrentImageIdIndex();
        followTube(open, pointer.runId, { ...pointer.pixel, frame });
      }
      viewport.element.addEventListener('click', onClick, { signal });
    }),
  );
  document.addEventListener(
    'keydown',
    ({ key }) => key === 'Escape' && nearby.setState({ isPicking: false }),
    { signal: open.signal },
  );
  open.watch(nearby, () => redrawOverlays(open, [...PLANES, TREE_VIEWPORT]));
}
