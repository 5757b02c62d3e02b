import { listen, type Host } from './host';

interface Engine {
  getOffscreenMultiRenderWindow(viewportId: string): {
    getOpenGLRenderWindow(): { getCanvas(): HTMLCanvasElement };
  };
}

/** Cornerstone does not draw again once its WebGL context is lost, and says nothing. */
export function onGraphicsLost(host: Host, signal: AbortSignal, listener: () => void): void {
  const { cornerstoneViewportService } = host.services;
  function watch({ viewportId }: { viewportId: string }): void {
    const viewport = cornerstoneViewportService.getCornerstoneViewport(viewportId);
    if (!viewport || host.cornerstone.getShouldUseCPURendering()) return;
    (viewport.getRenderingEngine() as unknown as Engine)
      .getOffscreenMultiRenderWindow(viewportId)
      .getOpenGLRenderWindow()
      .getCanvas()
      .addEventListener('webglcontextlost', listener, { signal });
  }
  listen(cornerstoneViewportService, 'VIEWPORT_DATA_CHANGED', signal, watch);
}
