import type { Types as CoreTypes } from '@cornerstonejs/core';
import type { Types } from '@cornerstonejs/tools';
import type { CornerstoneTools, Host } from '@vessel3d/host/ohif';
import { currentCase } from '@vessel3d/host/session';
import { regionGesture } from '../arrival/region-gesture';
import { TOOLS } from '../names';
import { drawPlane } from '../overlay/draw-plane';
import { createGestureTool } from './gesture-tool';
import { centerlineGesture, editGesture, freehandGesture, radiusGesture } from './line-gestures';

/** Draws from the case's store, never from Cornerstone's annotations, so it shows on every frame. */
function createOverlayTool(tools: CornerstoneTools): unknown {
  return class OverlayTool extends tools.BaseTool {
    static override toolName = TOOLS.overlay;

    constructor(props = {}) {
      super(props, {});
    }

    renderAnnotation = (
      { viewport }: { viewport: CoreTypes.IViewport },
      svg: Types.SVGDrawingHelper,
    ): boolean => {
      const open = currentCase();
      if (open) drawPlane(open, viewport, svg);
      return true;
    };
  };
}

export function registerTools({ cornerstoneTools: tools }: Host): void {
  if (tools.state.tools[TOOLS.overlay]) return;
  const classes = [
    createOverlayTool(tools),
    createGestureTool(tools, TOOLS.centerline, centerlineGesture),
    createGestureTool(tools, TOOLS.freehand, freehandGesture),
    createGestureTool(tools, TOOLS.edit, editGesture),
    createGestureTool(tools, TOOLS.radius, radiusGesture),
    createGestureTool(tools, TOOLS.region, regionGesture),
  ];
  classes.forEach((tool) => tools.addTool(tool));
}
