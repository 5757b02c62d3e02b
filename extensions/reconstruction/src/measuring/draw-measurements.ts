import {
  addScaled,
  cross,
  dot,
  length,
  mmPerPixelAt,
  normalise,
  project,
  subtract,
  type Pixel,
  type Vec3,
  type View,
} from '@vessel3d/core/geometry';
import {
  assessStenosis,
  type Aneurysm,
  type DiameterPlot,
  type Section,
  type StenosisRequest,
} from '@vessel3d/core/analysis/lumen';
import { rimOf } from '@vessel3d/core/vessel';
import { pixelToCanvas } from '@vessel3d/host/ohif';
import {
  circleAround,
  pathThrough,
  planeIn,
  SvgLayer,
  type DrawOverlay,
} from '@vessel3d/host/planes';
import { placeIn } from '../pointing/draw-tree';
import { readingOf } from '../reading/reading-state';
import { fitKey, measurementsIn, measuringOf, type MeasuringState } from './measuring-state';
import { neckEnds } from './redraw-sac';

const DOT_PX = 4;

type Walls = readonly (readonly [Pixel, Pixel])[];

/** The measurements' outlines, on the planes and in 3D. */
export const drawMeasurements: DrawOverlay = (open, viewport, svg) => {
  const { shaped } = readingOf(open).getState();
  const place = shaped && placeIn(open, viewport, shaped);
  const plane = planeIn(open, viewport.id);
  const runId = plane === null ? null : open.runIds[plane];
  const toCanvas = place?.toCanvas ?? (runId === null ? null : pixelToCanvas(viewport));
  if (!toCanvas) return;
  const [layer, view, state] = [
    new SvgLayer(svg, toCanvas),
    place?.view,
    measuringOf(open).getState(),
  ];

  for (const request of measurementsIn(open.work)) {
    const measured = state.measured.get(fitKey(request));
    const isChosen = request.id === state.chosenId;
    const outline = (path: string): void =>
      layer.imagePath(isChosen ? 'measured' : 'other-measured', path, { key: String(request.id) });
    if (measured?.kind === 'aneurysm' && view) {
      outline(closedPath(rimOf(measured.aneurysm.body, view.source), view));
      if (isChosen) drawNeck(layer, measured.aneurysm, view, runId !== null && state.isPanelShown);
    }
    if (!measured || !('plot' in measured) || request.kind === 'aneurysm') continue;
    const isHere = request.kind === 'plane' && request.runId === runId;
    const walls =
      measured.kind === 'plane'
        ? isHere && measured.plot.sections.map((section) => section.walls)
        : view && measured.plot.sections.map((section) => wallsOf(section, view));
    if (!walls) continue;
    const [first, last] = measured.plot.clicked;
    const between = walls.slice(first, last + 1);
    const sides = [0, 1].map((side) => pathThrough(between.map((pair) => pair[side])));
    outline(first === last ? pathThrough(walls[first]) : sides.join(''));
    if (isChosen && first < last) drawMarks(layer, walls, measured.plot, request, state);
    if (isHere && request.catheter)
      layer.imagePath('other-measured', pathThrough(request.catheter.points), {
        key: `catheter-${request.id}`,
      });
  }

  const { first, found, isPanelShown, sketch } = state;
  if (sketch?.runId === runId)
    layer.imagePath('chosen', pathThrough(sketch.points), { key: 'sketch' });
  const clicked =
    first &&
    ('position' in first
      ? view && project(view, first.position)
      : first.runId === runId && first.pixel);
  if (clicked)
    layer.imagePath('chosen-pixel', circleAround(clicked, DOT_PX / layer.zoom), { key: 'first' });
  if (!view || !found || !isPanelShown) return;
  const rings = [
    ...(found.stenoses ?? []).map(({ position, lengthMm }) => ({ position, sizeMm: lengthMm })),
    ...(found.aneurysms ?? []).map(({ position, maximalDiameterMm }) => ({
      position,
      sizeMm: maximalDiameterMm,
    })),
  ].map(({ position, sizeMm }) =>
    circleAround(project(view, position), (0.75 * sizeMm) / mmPerPixelAt(view, position)),
  );
  layer.imagePath('found', rings.join(''));
};

function drawMarks(
  layer: SvgLayer,
  walls: Walls,
  plot: DiameterPlot,
  request: StenosisRequest,
  state: MeasuringState,
): void {
  const { markers, section } = assessStenosis(plot, {
    ...request,
    markers: state.dragged ?? request.markers,
  });
  const marked = walls.filter((_, at) =>
    Object.values(markers).includes(plot.sections[at].distanceMm),
  );
  layer.imagePath('chosen', marked.map(pathThrough).join(''), { key: 'markers' });
  layer.imagePath('section', pathThrough(walls[state.section ?? section] ?? []));
}

/** Where the section's ellipse reaches furthest to each side, as this view sees it. */
function wallsOf({ ellipse }: Section, view: View): [Pixel, Pixel] {
  const { centre, directions, majorMm, minorMm } = ellipse;
  const square = cross(cross(...directions), subtract(centre, view.source));
  const across = length(square) > 0 ? normalise(square) : directions[0];
  const halfMm =
    Math.hypot(
      majorMm.value * dot(directions[0], across),
      minorMm.value * dot(directions[1], across),
    ) / 2;
  return [
    project(view, addScaled(centre, across, -halfMm)),
    project(view, addScaled(centre, across, halfMm)),
  ];
}

function closedPath(curve: readonly Vec3[], view: View): string {
  return pathThrough([...curve, curve[0]].map((point) => project(view, point)));
}

function drawNeck(layer: SvgLayer, aneurysm: Aneurysm, view: View, hasHandles: boolean): void {
  layer.imagePath('neck', closedPath(aneurysm.neck.curve, view));
  if (!hasHandles) return;
  const ends = neckEnds(aneurysm, view).map((end) => circleAround(end, DOT_PX / layer.zoom));
  layer.imagePath('chosen-pixel', ends.join(''), { key: 'neck' });
}
