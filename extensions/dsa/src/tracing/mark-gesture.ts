import { pixelDistance, type Pixel } from '@vessel3d/core/geometry';
import { closedOutline, pathLength, type NidusMark } from '@vessel3d/core/trace';
import { annotationOf, withAnnotation } from '@vessel3d/host/session';
import type { Gesture } from './gesture';
import { tracingOf } from './tracing-state';

const LEAST_RADIUS_PX = 3;

/** A drag that is so much longer than its reach is on its way round something. */
const CURVED = 1.25;

/** A view has one mark of each kind: a drag from the middle draws a circle, one round a nidus or a territory its outline, and a click removes it. */
export function markGesture(mark: 'nidus' | 'focus' | 'territory'): Gesture {
  return {
    click(open, { runId, pixel, reachPx }) {
      const circle = annotationOf(open.work, runId)[mark];
      if (circle && pixelDistance(circle.centre, pixel) <= circle.radiusPx + reachPx)
        open.edit((work) => withAnnotation(work, runId, { [mark]: undefined }));
    },
    drag(open, { runId, pixel: centre }) {
      const tracing = tracingOf(open);
      const passed = [centre];
      function reaching(to: Pixel, isDone: boolean): NidusMark {
        passed.push(to);
        const circle = { centre, radiusPx: Math.max(LEAST_RADIUS_PX, pixelDistance(centre, to)) };
        if (mark === 'focus') return circle;
        if (isDone) return closedOutline(passed) ?? circle;
        return pathLength(passed) > CURVED * circle.radiusPx
          ? { ...circle, outline: [...passed] }
          : circle;
      }
      return {
        move: (to) =>
          tracing.setState({
            dragged: { ...annotationOf(open.work, runId), [mark]: reaching(to, false) },
          }),
        end(at) {
          const drawn = reaching(at, true);
          open.edit((work) => withAnnotation(work, runId, { [mark]: drawn }));
          tracing.setState({ dragged: null });
        },
      };
    },
  };
}
