import { alignmentOf, circleIn, comparedIds } from '@vessel3d/core/case';
import { circleAround, type Pointer, type SvgLayer } from '@vessel3d/host/planes';
import type { Work } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { inletRegionOf } from './keep-aligned';

/** On the screen. */
const LEAST_INLET_RADIUS = 7;
const LABEL_DROP = 13;
const TWIN_RADIUS = 4;

/** The inlet that was found, and the place that the pointer marks in the other run. */
export function drawComparison(
  layer: SvgLayer,
  work: Work,
  runId: string,
  pointer: Pointer | null,
): void {
  const side = comparedIds(work)?.indexOf(runId) ?? -1;
  const inlet = inletRegionOf(work) ? undefined : alignmentOf(work)?.inlets?.[side];
  if (inlet) {
    const radius = Math.max(LEAST_INLET_RADIUS, inlet.radiusPx * layer.zoom);
    const { x, y } = layer.toCanvas.transformPoint(inlet.centre);
    layer.imagePath('inlet', circleAround(inlet.centre, radius / layer.zoom));
    layer.text('inlet-name', '', { x, y: y + radius + LABEL_DROP }, strings.comparison.inlet);
  }
  if (!pointer || pointer.runId === runId) return;
  const twin = circleIn(work, runId, { runId: pointer.runId, centre: pointer.pixel, radiusPx: 0 });
  if (twin) layer.imagePath('twin-pointer', circleAround(twin.centre, TWIN_RADIUS / layer.zoom));
}
