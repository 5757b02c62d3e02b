import { pixelDistance, type Pixel } from '@vessel3d/core/geometry';
import {
  dragPoint,
  nearestPoint,
  setRadius,
  type Centerline,
  type LinePlace,
} from '@vessel3d/core/trace';
import type { Pointer } from '@vessel3d/host/planes';
import {
  annotationOf,
  oneAtATime,
  perCase,
  viewOf,
  withLines,
  type OpenCase,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { addPath, finishJoin, reshapeLines } from './actions';
import type { Drag, Gesture } from './gesture';
import { nearestWall } from './nearest-wall';
import { resolveSelection, tracingOf, type Selected, type TracingState } from './tracing-state';

/** How far along the line a drag is felt, as a multiple of the pointer's reach. */
const PULL_REACHES = 4;

/** Thinner than this cannot be told from no vessel. */
const LEAST_RADIUS_PX = 0.3;

type Anchor = NonNullable<TracingState['anchor']>;
type Picker = (lines: readonly Centerline[], pixel: Pixel, withinPx: number) => LinePlace | null;

function pick(
  open: OpenCase,
  { runId, pixel, reachPx }: Pointer,
  picker: Picker = nearestPoint,
): Selected | null {
  if (!tracingOf(open).getState().showsLines) return null;
  const place = picker(annotationOf(open.work, runId).lines, pixel, reachPx);
  return resolveSelection(open.work, place && { ...place, runId });
}

function select(open: OpenCase, picked: Selected | null): void {
  tracingOf(open).setState({
    selection: picked && { runId: picked.runId, lineId: picked.lineId, index: picked.index },
  });
}

/** Shows the lines as they would be while the mouse moves, and hands the last change on. */
function dragLines(
  open: OpenCase,
  picked: Selected,
  change: (lines: readonly Centerline[], to: Pixel) => Centerline[],
  commit: (change: (lines: readonly Centerline[]) => Centerline[]) => void,
): Drag {
  const tracing = tracingOf(open);
  select(open, picked);
  return {
    move(to) {
      const annotation = annotationOf(open.work, picked.runId);
      tracing.setState({ dragged: { ...annotation, lines: change(annotation.lines, to) } });
    },
    end(at) {
      commit((lines) => change(lines, at));
      tracing.setState({ dragged: null });
    },
  };
}

function dragLine(open: OpenCase, from: Pointer): Drag | null {
  const picked = pick(open, from);
  if (!picked) return null;
  const reachOf = (to: Pixel): number =>
    Math.max(PULL_REACHES * from.reachPx, 2 * pixelDistance(picked.point, to));
  return dragLines(
    open,
    picked,
    (lines, to) => dragPoint(lines, picked, to, reachOf(to)),
    (change) => reshapeLines(open, from.runId, change),
  );
}

function snapFrom(open: OpenCase, anchor: Anchor, to: Pixel): Promise<Pixel[] | null> {
  return open.compute((worker) =>
    worker.snap(viewOf(open.work, anchor.runId), anchor.pixel, to, anchor.on !== null),
  );
}

const previewSnap = perCase((open) => {
  const tracing = tracingOf(open);
  return oneAtATime(
    async () => {
      const { anchor, pointer } = tracing.getState();
      if (!anchor || pointer?.runId !== anchor.runId) return;
      const path = await snapFrom(open, anchor, pointer.pixel);
      if (tracing.getState().anchor === anchor)
        tracing.setState({ sketch: path && { runId: anchor.runId, path } });
    },
    // The click that follows reports it.
    () => undefined,
  );
});

/** Two clicks, and the path between them snaps along the vessel. A first click on a line branches. */
export const centerlineGesture: Gesture = {
  click(open, at) {
    const tracing = tracingOf(open);
    const { anchor } = tracing.getState();
    if (anchor?.runId !== at.runId) {
      const on = pick(open, at);
      return tracing.setState({
        anchor: { ...at, pixel: on?.point ?? at.pixel, on },
        sketch: null,
      });
    }
    tracing.setState({ anchor: null, sketch: null });
    // The same place twice selects.
    if (pixelDistance(anchor.pixel, at.pixel) <= at.reachPx) return select(open, pick(open, at));
    void open.editLater(async () => {
      const path = await snapFrom(open, anchor, at.pixel);
      if (path) await addPath(open, { runId: at.runId, path, origin: 'traced', from: anchor.on });
      else open.notify(strings.tracing.snapFailed, 'warning');
    });
  },
  drag: dragLine,
  hover: (open) => previewSnap(open)(),
};

export const freehandGesture: Gesture = {
  drag(open, from) {
    const tracing = tracingOf(open);
    const on = pick(open, from);
    const path: Pixel[] = [on?.point ?? from.pixel];
    function move(to: Pixel): void {
      path.push(to);
      tracing.setState({ sketch: { runId: from.runId, path: [...path] } });
    }
    function end(at: Pixel): void {
      move(at);
      void open
        .editLater(() => addPath(open, { runId: from.runId, path, origin: 'freehand', from: on }))
        .then(() => tracing.setState({ sketch: null }));
    }
    return { move, end };
  },
};

export const editGesture: Gesture = {
  click(open, at) {
    const picked = pick(open, at);
    if (!tracingOf(open).getState().isJoining) select(open, picked);
    else if (picked) finishJoin(open, picked);
  },
  drag: dragLine,
};

export const radiusGesture: Gesture = {
  click: (open, at) => select(open, pick(open, at, nearestWall)),
  drag(open, from) {
    const picked = pick(open, from, nearestWall);
    if (!picked) return null;
    const radiusAt = (to: Pixel): number => Math.max(LEAST_RADIUS_PX, distanceAcross(picked, to));
    return dragLines(
      open,
      picked,
      (lines, to) => setRadius(lines, picked, radiusAt(to), PULL_REACHES * from.reachPx),
      (change) => open.edit((work) => withLines(work, from.runId, change)),
    );
  },
};

/** Square to the line, so that sliding along the wall does not widen it. */
function distanceAcross({ line: { points }, index, point }: Selected, to: Pixel): number {
  const [before, after] = [
    points[Math.max(index - 1, 0)],
    points[Math.min(index + 1, points.length - 1)],
  ];
  const area = (after.x - before.x) * (to.y - point.y) - (after.y - before.y) * (to.x - point.x);
  return Math.abs(area) / pixelDistance(before, after) || 0;
}
