import type { Types } from '@cornerstonejs/core';
import { viewInFrame } from '@vessel3d/core/vessel';
import {
  activeTool,
  canvasPointOf,
  DRAG_CANVAS_PX,
  onViewport,
  pointerAt,
  REACH_CANVAS_PX,
} from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { answerClick } from '../correcting/actions';
import { takeMeasuringClick } from '../measuring/actions';
import { shownModel } from '../naming/shown-model';
import { readingOf } from '../reading/reading-state';
import { markingOf, takeOcclusionClick } from '../stroke/occlusions';
import { viewOfCamera } from '../tree-view/camera';
import { onTreeViewport } from '../tree-view/show-tree';
import { pickNode, type Aim } from './pick';

/** A plane has no view until there is a tree. */
type Click = Omit<Aim, 'view'> & { view?: Aim['view']; runId: string | null };
type AimAt = (canvas: Types.Point2) => Click | null;

/** Pointing and clicking work beside whichever of OHIF's tools has the drag. */
export function followMouse(open: OpenCase): void {
  onTreeViewport(open, (viewport, signal) =>
    listenTo(open, viewport, signal, ([x, y]) => ({
      view: viewOfCamera(open, viewport),
      pixel: { x, y },
      reachPx: REACH_CANVAS_PX,
      runId: null,
    })),
  );
  open.runs.forEach((_, plane) =>
    onViewport(open, plane, (viewport, signal) =>
      listenTo(open, viewport, signal, (canvas) => {
        const pointer = pointerAt(open, viewport, canvas);
        const model = readingOf(open).getState().shaped?.model;
        const view =
          model && viewInFrame(model, open.runIds[plane], viewport.getCurrentImageIdIndex());
        return pointer?.isInside ? { ...pointer, view } : null;
      }),
    ),
  );
  document.addEventListener(
    'keydown',
    ({ key }) => {
      const { question } = readingOf(open).getState();
      if (key !== 'Escape') return;
      readingOf(open).setState(question ? { question: null } : { selection: null });
      markingOf(open).setState({ asked: null });
    },
    { signal: open.signal },
  );
}

function listenTo(
  open: OpenCase,
  viewport: Types.IViewport,
  signal: AbortSignal,
  aimAt: AimAt,
): void {
  const reading = readingOf(open);
  let pressed: Types.Point2 | null = null;
  function nodeAt(aim: Click | null): number | null {
    const { shaped, leastConfidence, hiddenNames, scene } = reading.getState();
    const view = aim?.view;
    if (!shaped || !view || (scene && !aim.runId)) return null;
    return pickNode(shownModel(shaped.model, hiddenNames).tree, { ...aim, view }, leastConfidence);
  }
  function point(pointed: number | null): void {
    if (pointed !== reading.getState().pointed) reading.setState({ pointed });
  }
  function onRelease(event: PointerEvent): void {
    const [from, to] = [pressed, canvasPointOf(event, viewport)];
    pressed = null;
    const aim = aimAt(to);
    if (!from || !aim || Math.hypot(to[0] - from[0], to[1] - from[1]) >= DRAG_CANVAS_PX) return;
    if (takeOcclusionClick(open, aim) || takeMeasuringClick(open, aim, nodeAt(aim))) return;
    if (aim.runId === null) answerClick(open, nodeAt(aim), null);
    else if (aim.view && !activeTool.getState().name)
      answerClick(open, nodeAt(aim), { ...aim.pixel, runId: aim.runId });
  }
  const { element } = viewport;
  element.addEventListener(
    'pointermove',
    (event) => point(event.buttons ? null : nodeAt(aimAt(canvasPointOf(event, viewport)))),
    { signal },
  );
  element.addEventListener('pointerleave', () => point(null), { signal });
  element.addEventListener(
    'pointerdown',
    (event) => (pressed = event.button ? null : canvasPointOf(event, viewport)),
    { signal },
  );
  element.addEventListener('pointerup', onRelease, { signal });
}
