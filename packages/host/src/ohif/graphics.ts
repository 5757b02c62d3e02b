import type { Types } from '@cornerstonejs/core';
import { listen, type Host } from './host';

interface OffscreenWindow {
  getOpenGLRenderWindow(): { getCanvas(): HTMLCanvasElement };
  getRenderWindow(): { render(): void };
}

interface Engine {
  getOffscreenMultiRenderWindow(viewportId: string): OffscreenWindow;
}

/** Null where the viewport is gone, or is not drawn with WebGL. */
function graphicsOf(
  host: Host,
  viewportId: string,
): { viewport: Types.IViewport; offscreen: OffscreenWindow } | null {
  const viewport = host.services.cornerstoneViewportService.getCornerstoneViewport(viewportId);
  if (!viewport || host.cornerstone.getShouldUseCPURendering()) return null;
  const engine = viewport.getRenderingEngine() as unknown as Engine;
  return { viewport, offscreen: engine.getOffscreenMultiRenderWindow(viewportId) };
}

/** Cornerstone does not draw again once its WebGL context is lost, and says nothing. */
export function onGraphicsLost(host: Host, signal: AbortSignal, listener: () => void): void {
  function watch({ viewportId }: { viewportId: string }): void {
    graphicsOf(host, viewportId)
      ?.offscreen.getOpenGLRenderWindow()
      .getCanvas()
      .addEventListener('webglcontextlost', listener, { signal });
  }
  listen(host.services.cornerstoneViewportService, 'VIEWPORT_DATA_CHANGED', signal, watch);
}

/**
 * vtk.js throws on dropping an image that it has prepared but never drawn, and its viewports then
 * keep their last picture for good. So each new stack is drawn at once, off the screen.
 */
export function drawNewStacksAtOnce(host: Host, signal: AbortSignal): void {
  const drawn = new WeakSet<object>();
  function draw(event: Event): void {
    const { viewportId } = (event as Types.EventTypes.StackNewImageEvent).detail;
    const graphics = graphicsOf(host, viewportId);
    const actor = graphics?.viewport.getActors().at(0)?.actor;
    if (!graphics || !actor || drawn.has(actor)) return;
    drawn.add(actor);
    const renderer = graphics.viewport.getRenderer();
    const wasDrawing = renderer.getDraw();
    renderer.setDraw(true);
    graphics.offscreen.getRenderWindow().render();
    renderer.setDraw(wasDrawing);
  }
  document.addEventListener(host.cornerstone.Enums.Events.STACK_NEW_IMAGE, draw, {
    capture: true,
    signal,
  });
}
