import { comparedIds, orientationIn } from '@vessel3d/core/case';
import type { Types as CoreTypes } from '@cornerstonejs/core';
import type { Types } from '@cornerstonejs/tools';
import { epipolarLine } from '@vessel3d/core/geometry';
import type { RunDescription } from '@vessel3d/core/run';
import type { ViewAnnotation } from '@vessel3d/core/trace';
import { pixelToCanvas } from '@vessel3d/host/ohif';
import {
  activeTool,
  circleAround,
  pathThrough,
  planeIn,
  SvgLayer,
  type Pointer,
} from '@vessel3d/host/planes';
import {
  annotationOf,
  askedOrientations,
  isResultOutdated,
  withAnnotation,
  type OpenCase,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { regionsIn } from '../arrival/regions';
import { drawComparison } from '../comparison/draw-comparison';
import { TOOLS } from '../names';
import { fixedViewOf, geometryOf } from '../runs/run-geometry';
import { nearestWall } from '../tracing/nearest-wall';
import { tracingOf } from '../tracing/tracing-state';
import { drawAskedDirections, drawDirections, drawScaleBar } from './draw-bearings';
import { drawDots, drawLines, drawRadiusHandles, drawSelectedLine } from './draw-lines';

const LINE_TOOLS: (string | null)[] = [TOOLS.centerline, TOOLS.freehand, TOOLS.edit, TOOLS.radius];

/** Everything that lies over one plane's image. */
export function drawPlane(
  open: OpenCase,
  viewport: CoreTypes.IViewport,
  svg: Types.SVGDrawingHelper,
): void {
  const plane = planeIn(open, viewport.id);
  const toCanvas = plane === null ? null : pixelToCanvas(viewport);
  if (plane === null || !toCanvas) return;
  const layer = new SvgLayer(svg, toCanvas);
  const run = open.runs[plane].description;
  const { dragged, showsLines, pointer, anchor, sketch } = tracingOf(open).getState();
  const annotation = dragged?.runId === run.id ? dragged : annotationOf(open.work, run.id);

  if (showsLines && !isTreeInstead(open)) drawVessels(layer, open, annotation);
  drawMarks(layer, annotation);
  drawRegions(layer, open, run.id);
  if (sketch?.runId === run.id) layer.imagePath('sketch', pathThrough(sketch.path));
  if (anchor?.runId === run.id) drawDots(layer, 'anchor', [anchor.pixel]);
  if (comparedIds(open.work)) drawComparison(layer, open.work, run.id, pointer);
  else if (pointer && pointer.runId !== run.id) drawEpipolarLine(layer, open, pointer, run);

  const { known } = geometryOf(open.work, run);
  const canvas = { columns: viewport.element.clientWidth, rows: viewport.element.clientHeight };
  const asked = askedOrientations(open).find((one) => one.run.id === run.id);
  const faces = run.roll ? null : orientationIn(open.work, run);
  if (asked) drawAskedDirections(layer, asked, canvas);
  else if (faces) drawDirections(layer, faces, canvas);
  drawScaleBar(layer, known, canvas);
}

/** Once there is a tree, the lines would bury it, and show only to the tools that work on them. */
function isTreeInstead(open: OpenCase): boolean {
  return (
    Boolean(open.store.getState().result?.model) && !LINE_TOOLS.includes(activeTool.getState().name)
  );
}

function drawMarks(layer: SvgLayer, annotation: ViewAnnotation): void {
  for (const mark of ['nidus', 'focus', 'territory'] as const) {
    const circle = annotation[mark];
    if (!circle) continue;
    const outline = mark !== 'focus' && annotation[mark]?.outline;
    layer.imagePath(
      mark,
      outline
        ? pathThrough([...outline, outline[0]])
        : circleAround(circle.centre, circle.radiusPx),
    );
    const { x, y } = layer.toCanvas.transformPoint(circle.centre);
    layer.text(
      'region-name',
      mark,
      { x, y: y - circle.radiusPx * layer.zoom - 5 },
      strings.tools[mark].label,
    );
  }
}

function drawVessels(layer: SvgLayer, open: OpenCase, { runId, lines }: ViewAnnotation): void {
  const { selection, pointer, dragged } = tracingOf(open).getState();
  drawLines(layer, lines);
  const selected =
    selection?.runId === runId ? lines.find(({ id }) => id === selection.lineId) : undefined;
  if (selected && selection) drawSelectedLine(layer, selected, selection.index);
  if (activeTool.getState().name !== TOOLS.radius) return;
  const pointed =
    pointer?.runId === runId && !dragged
      ? nearestWall(lines, pointer.pixel, pointer.reachPx)
      : null;
  const handled = lines.find(({ id }) => id === pointed?.lineId) ?? selected;
  if (handled) drawRadiusHandles(layer, handled);
}

function drawRegions(layer: SvgLayer, open: OpenCase, runId: string): void {
  const { dragged, region, selection } = tracingOf(open).getState();
  const work = dragged ? withAnnotation(open.work, dragged.runId, dragged) : open.work;
  for (const { id, name, centre, radiusPx, colour } of regionsIn(work, open.runIds, runId)) {
    layer.imagePath('region', circleAround(centre, radiusPx), { key: id, colour });
    if (id === region && !selection) drawDots(layer, 'handles', [centre]);
    const { x, y } = layer.toCanvas.transformPoint(centre);
    layer.text('region-name', id, { x, y: y - radiusPx * layer.zoom - 5 }, name);
  }
}

function drawEpipolarLine(
  layer: SvgLayer,
  open: OpenCase,
  pointer: Pointer,
  run: RunDescription,
): void {
  const pointed = open.runs[open.runIds.indexOf(pointer.runId)].description;
  const state = open.store.getState();
  const calibrated = isResultOutdated(state) ? undefined : state.result?.model?.planes;
  const [from, to] = [pointed, run].map(
    (one) => calibrated?.find(({ runId }) => runId === one.id)?.view ?? fixedViewOf(open.work, one),
  );
  const line = from && to && epipolarLine(from, pointer.pixel, to);
  if (line) layer.imagePath('epipolar', pathThrough(line));
}
