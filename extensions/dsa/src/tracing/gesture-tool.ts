import type { Types } from '@cornerstonejs/tools';
import type { CornerstoneTools } from '@vessel3d/host/ohif';
import { activeTool, DRAG_CANVAS_PX, pointerAt, type Pointer } from '@vessel3d/host/planes';
import { currentCase, type OpenCase } from '@vessel3d/host/session';
import type { Drag, Gesture } from './gesture';
import { tracingOf } from './tracing-state';

type MouseEvent = Types.EventTypes.InteractionEventType;

interface Press {
  open: OpenCase;
  at: Pointer;
  canvas: readonly number[];
  /** Undefined until the mouse has moved. */
  drag?: Drag | null;
}

/** The host's Cornerstone is not there at import time, so tool classes come from factories. */
export function createGestureTool(
  tools: CornerstoneTools,
  toolName: string,
  gesture: Gesture,
): unknown {
  return class GestureTool extends tools.BaseTool {
    static override toolName = toolName;
    private press: Press | null = null;

    constructor(props = {}) {
      super(props, { supportedInteractionTypes: ['Mouse'] });
    }

    onSetToolActive = (): void => activeTool.setState({ name: toolName });

    onSetToolPassive = (): void => {
      if (activeTool.getState().name !== toolName) return;
      activeTool.setState({ name: null });
      const open = currentCase();
      if (open) tracingOf(open).setState({ anchor: null, sketch: null, isJoining: false });
    };

    preMouseDownCallback = (event: MouseEvent): boolean => {
      const open = currentCase();
      const at = open && this.pointerOf(open, event);
      this.press =
        open && at?.isInside ? { open, at, canvas: event.detail.currentPoints.canvas } : null;
      return true;
    };

    mouseDragCallback = (event: MouseEvent): void => {
      const { press } = this;
      if (!press) return;
      const [x, y] = event.detail.currentPoints.canvas;
      if (
        press.drag === undefined &&
        Math.hypot(x - press.canvas[0], y - press.canvas[1]) >= DRAG_CANVAS_PX
      ) {
        press.drag = gesture.drag?.(press.open, press.at) ?? null;
      }
      const to = this.pointerOf(press.open, event);
      if (to) press.drag?.move(to.pixel);
    };

    // Cornerstone tells a click from a release by time; a slow click is still a click to us.
    mouseUpCallback = (event: MouseEvent): void => {
      const { press } = this;
      this.press = null;
      if (!press) return;
      if (press.drag) press.drag.end((this.pointerOf(press.open, event) ?? press.at).pixel);
      else gesture.click?.(press.open, press.at);
    };

    mouseClickCallback = this.mouseUpCallback;

    mouseMoveCallback = (event: MouseEvent): void => {
      const open = this.mode === tools.Enums.ToolModes.Active ? currentCase() : null;
      const at = open && this.pointerOf(open, event);
      if (open && at) gesture.hover?.(open, at);
    };

    private pointerOf(open: OpenCase, event: MouseEvent): ReturnType<typeof pointerAt> {
      const viewport = open.host.services.cornerstoneViewportService.getCornerstoneViewport(
        event.detail.viewportId,
      );
      return viewport ? pointerAt(open, viewport, event.detail.currentPoints.canvas) : null;
    }
  };
}
