import type { Types } from '@cornerstonejs/core';
import { displaySetIn, listen, PLANES } from '../ohif';
import type { OpenCase } from '../session';

/** Which of the case's runs a viewport shows; null if it shows anything else. */
export function planeIn(open: OpenCase, viewportId: string): number | null {
  const plane = (PLANES as readonly string[]).indexOf(viewportId);
  const run = open.runs[plane] as OpenCase['runs'][number] | undefined;
  return run && displaySetIn(open.host, viewportId) === run.displaySet ? plane : null;
}

export function viewportOf(open: OpenCase, plane: number): Types.IStackViewport | null {
  const viewport = open.host.services.cornerstoneViewportService.getCornerstoneViewport(
    PLANES[plane],
  );
  const isStack = viewport?.type === open.host.cornerstone.Enums.ViewportType.STACK;
  return isStack && planeIn(open, PLANES[plane]) === plane
    ? (viewport as Types.IStackViewport)
    : null;
}

/** The run that a viewport shows, and which of its frames; null if it shows anything else. */
export function frameIn(
  open: OpenCase,
  viewportId: string,
): { runId: string; frame: number } | null {
  const plane = planeIn(open, viewportId);
  if (plane === null) return null;
  const frame = viewportOf(open, plane)?.getCurrentImageIdIndex() ?? 0;
  return { runId: open.runIds[plane], frame };
}

/**
 * Calls the listener now, and whenever OHIF fills a viewport anew, as it does on a change of
 * layout. The signal that it is given aborts before the next call.
 */
export function onFilled(
  open: OpenCase,
  viewportId: string,
  listener: (signal: AbortSignal) => void,
): void {
  let last = new AbortController();
  function renew(): void {
    last.abort();
    last = new AbortController();
    listener(AbortSignal.any([last.signal, open.signal]));
  }
  listen(
    open.host.services.cornerstoneViewportService,
    'VIEWPORT_DATA_CHANGED',
    open.signal,
    (filled: { viewportId: string }) => filled.viewportId === viewportId && renew(),
  );
  renew();
}

export function onViewport(
  open: OpenCase,
  plane: number,
  listener: (viewport: Types.IStackViewport, signal: AbortSignal) => void,
): void {
  onFilled(open, PLANES[plane], (signal) => {
    const viewport = viewportOf(open, plane);
    if (viewport) listener(viewport, signal);
  });
}
