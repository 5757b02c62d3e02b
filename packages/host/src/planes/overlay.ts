import type { Types as CoreTypes } from '@cornerstonejs/core';
import type { Types } from '@cornerstonejs/tools';
import type { CornerstoneTools } from '../ohif';
import { currentCase, type OpenCase } from '../session';

export type DrawOverlay = (
  open: OpenCase,
  viewport: CoreTypes.IViewport,
  svg: Types.SVGDrawingHelper,
) => void;

/** Draws from the case's stores, never from Cornerstone's annotations, so it shows on every frame. */
export function createOverlayTool(
  tools: CornerstoneTools,
  toolName: string,
  draw: DrawOverlay,
): unknown {
  return class OverlayTool extends tools.BaseTool {
    static override toolName = toolName;

    constructor(props = {}) {
      super(props, {});
    }

    renderAnnotation = (
      { viewport }: { viewport: CoreTypes.IViewport },
      svg: Types.SVGDrawingHelper,
    ): boolean => {
      const open = currentCase();
      if (open) draw(open, viewport, svg);
      return true;
    };
  };
}

/** Has Cornerstone draw the overlays again, in those of the viewports that exist. */
export function redrawOverlays({ host }: OpenCase, viewportIds: readonly string[]): void {
  const { cornerstoneViewportService } = host.services;
  host.cornerstoneTools.utilities.triggerAnnotationRenderForViewportIds(
    viewportIds.filter((id) => cornerstoneViewportService.getCornerstoneViewport(id)),
  );
}
