import type { Types } from '@cornerstonejs/core';
import type { Aneurysm, MeasurementOf } from '@vessel3d/core/analysis/lumen';
import { pixelDistance, project, type Pixel, type View } from '@vessel3d/core/geometry';
import { bestOf } from '@vessel3d/core/math';
import { closedOutline } from '@vessel3d/core/trace';
import {
  activeTool,
  canvasPointOf,
  onViewport,
  pointerAt,
  type Pointer,
} from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { readingOf } from '../reading/reading-state';
import { redrawSac } from './actions';
import { fitKey, measurementsIn, measuringOf } from './measuring-state';

/** What a drag makes of the pixels that it has passed. */
interface Stroke {
  shown(passed: readonly Pixel[]): readonly Pixel[];
  end(passed: readonly Pixel[]): void;
}

/** The two points of the neck that lie furthest apart in a view, by which it is dragged. */
export function neckEnds({ neck }: Aneurysm, view: View): Pixel[] {
  const curve = neck.curve.map((point) => project(view, point));
  const pairs = curve.flatMap((a) => curve.map((b) => [a, b]));
  return bestOf(pairs, ([a, b]) => pixelDistance(a, b));
}

/** On both planes, a drag redraws the chosen aneurysm's outline or moves an end of its neck. */
export function followSacDrags(open: OpenCase): void {
  open.runs.forEach((_, plane) =>
    onViewport(open, plane, (viewport, signal) => listenTo(open, viewport, signal)),
  );
}

function listenTo(open: OpenCase, viewport: Types.IViewport, signal: AbortSignal): void {
  const { element } = viewport;
  const measuring = measuringOf(open);
  const pointerOf = (event: PointerEvent): Pointer | null =>
    pointerAt(open, viewport, canvasPointOf(event, viewport));
  let drag: { stroke: Stroke; runId: string; passed: Pixel[] } | null = null;
  function onPress(event: PointerEvent): void {
    const at = event.button ? null : pointerOf(event);
    const stroke = at && strokeFrom(open, at);
    if (!stroke) return;
    // No mouse events follow, so OHIF's own tool does not get this drag.
    event.preventDefault();
    element.setPointerCapture(event.pointerId);
    drag = { stroke, runId: at.runId, passed: [at.pixel] };
  }
  function onMove(event: PointerEvent): void {
    const to = drag && pointerOf(event);
    if (!drag || !to) return;
    drag.passed.push(to.pixel);
    measuring.setState({ sketch: { runId: drag.runId, points: drag.stroke.shown(drag.passed) } });
  }
  function onEnd(event: PointerEvent): void {
    if (!drag) return;
    if (event.type === 'pointerup' && drag.passed.length > 1) drag.stroke.end(drag.passed);
    drag = null;
    measuring.setState({ sketch: null });
  }
  element.addEventListener('pointerdown', onPress, { signal });
  element.addEventListener('pointermove', onMove, { signal });
  element.addEventListener('pointerup', onEnd, { signal });
  element.addEventListener('pointercancel', onEnd, { signal });
}

function strokeFrom(open: OpenCase, { runId, pixel, reachPx }: Pointer): Stroke | null {
  const { tool, chosenId, measured, isPanelShown } = measuringOf(open).getState();
  const request = measurementsIn(open.work).find(({ id }) => id === chosenId);
  if (!isPanelShown || activeTool.getState().name || request?.kind !== 'aneurysm') return null;
  if (tool) return tool.kind === 'outline' ? outlineStroke(open, request, runId) : null;
  const outcome = measured.get(fitKey(request));
  const planes = readingOf(open).getState().shaped?.model.planes;
  const view = planes?.find((plane) => plane.runId === runId)?.view;
  if (!view || outcome?.kind !== 'aneurysm') return null;
  const [near, far] = neckEnds(outcome.aneurysm, view).sort(
    (a, b) => pixelDistance(a, pixel) - pixelDistance(b, pixel),
  );
  if (pixelDistance(near, pixel) > reachPx) return null;
  const shown = (passed: readonly Pixel[]): Pixel[] => [far, passed[passed.length - 1]];
  return {
    shown,
    end: (passed) => redrawSac(open, { ...request, neck: { runId, ends: shown(passed) } }),
  };
}

function outlineStroke(open: OpenCase, request: MeasurementOf<'aneurysm'>, runId: string): Stroke {
  return {
    shown: (passed) => [...passed],
    end(passed) {
      const points = closedOutline(passed)?.outline;
      if (!points) return open.notify(strings.measuring.missed.needsDrag, 'warning');
      const others = (request.outlines ?? []).filter((outline) => outline.runId !== runId);
      redrawSac(open, { ...request, outlines: [...others, { runId, points }] });
    },
  };
}
