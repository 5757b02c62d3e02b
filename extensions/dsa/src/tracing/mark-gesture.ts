import { pixelDistance, type Pixel } from '@vessel3d/core/geometry';
import type { Circle } from '@vessel3d/core/trace';
import { annotationOf, withAnnotation } from '@vessel3d/host/session';
import type { Gesture } from './gesture';
import { tracingOf } from './tracing-state';

const LEAST_RADIUS_PX = 3;

/** A view has one circle of each kind: a drag from the middle draws it anew, and a click removes it. */
export function markGesture(mark: 'nidus' | 'focus'): Gesture {
  return {
    click(open, { runId, pixel, reachPx }) {
      const circle = annotationOf(open.work, runId)[mark];
      if (circle && pixelDistance(circle.centre, pixel) <= circle.radiusPx + reachPx)
        open.edit((work) => withAnnotation(work, runId, { [mark]: undefined }));
    },
    drag(open, { runId, pixel: centre }) {
      const tracing = tracingOf(open);
      const reaching = (rim: Pixel): Circle => ({
        centre,
        radiusPx: Math.max(LEAST_RADIUS_PX, pixelDistance(centre, rim)),
      });
      return {
        move: (to) =>
          tracing.setState({
            dragged: { ...annotationOf(open.work, runId), [mark]: reaching(to) },
          }),
        end(at) {
          open.edit((work) => withAnnotation(work, runId, { [mark]: reaching(at) }));
          tracing.setState({ dragged: null });
        },
      };
    },
  };
}
