import type { Types } from '@cornerstonejs/core';
import { geometryIn } from '@vessel3d/core/case';
import {
  createView,
  dot,
  inverseOf,
  movedBy,
  project,
  subtract,
  type Pixel,
  type Vec3,
} from '@vessel3d/core/geometry';
import { colourScale } from '@vessel3d/core/projector';
import { displaySetIn, pixelToCanvas, PLANES, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import {
  pathThrough,
  planeIn,
  playheadOf,
  redrawOverlays,
  SvgLayer,
  type DrawOverlay,
} from '@vessel3d/host/planes';
import { paletteChoice, type OpenCase } from '@vessel3d/host/session';
import { placeIn } from '../pointing/draw-tree';
import { readingOf } from '../reading/reading-state';
import { bolusTimeS } from '../reading/tree-clock';
import { fitOf, poseOf, scanOf, type LoadedScan } from './scan-state';

/** The tree on a slice is drawn in colours this many levels apart, each as one path. */
const COLOUR_STEP = 32;

export function redrawScanOnChange(open: OpenCase): void {
  const viewportIds = (): string[] => [
    ...open.host.services.viewportGridService.getState().viewports.keys(),
  ];
  const slices = (): string[] =>
    viewportIds().filter((id) => ![...PLANES, TREE_VIEWPORT].includes(id));
  open.watch(scanOf(open), () => redrawOverlays(open, viewportIds()));
  for (const store of [readingOf(open), playheadOf(open)])
    open.watch<unknown>(
      store,
      () => scanOf(open).getState().showsSlices && redrawOverlays(open, slices()),
    );
}

/** The scan's vessels over the planes and in 3D, and the tree over the scan's slices. */
export const drawScan: DrawOverlay = (open, viewport, svg) => {
  const { loaded, showsVessels, showsOffScan, nudges } = scanOf(open).getState();
  if (loaded && displaySetIn(open.host, viewport.id) === loaded.slices)
    return drawOnSlice(open, viewport, new SvgLayer(svg, new DOMMatrix()), loaded);
  const { shaped } = readingOf(open).getState();
  const place = shaped ? placeIn(open, viewport, shaped) : statedPlace(open, viewport);
  if (!place) return;
  const layer = new SvgLayer(svg, place.toCanvas);
  const pathOf = (courses: readonly Vec3[][], put = (point: Vec3): Vec3 => point): string =>
    courses.map((course) => pathThrough(course.map((at) => project(place.view, put(at))))).join('');
  if (loaded && showsVessels) {
    const toRuns = inverseOf(poseOf(open, loaded));
    const isFit = fitOf(open) && !nudges.some(Boolean);
    const path = pathOf(loaded.courses, (point) => movedBy(toRuns, point));
    layer.imagePath(isFit ? 'scan-vessels' : 'unfitted-scan', path);
  }
  if (showsOffScan) layer.imagePath('off-scan', pathOf(shaped?.model.offScan ?? []));
};

/** Before any result, a plane lies where its header says. */
function statedPlace(open: OpenCase, viewport: Types.IViewport): ReturnType<typeof placeIn> {
  const plane = planeIn(open, viewport.id);
  if (plane === null) return null;
  const { description } = open.runs[plane];
  const [{ complete }, toCanvas] = [geometryIn(open.work, description), pixelToCanvas(viewport)];
  return complete && toCanvas
    ? { view: createView(complete, description), toCanvas, runId: description.id }
    : null;
}

/** What lies within the slab, as far as the bolus has come. */
function drawOnSlice(
  open: OpenCase,
  viewport: Types.IViewport,
  layer: SvgLayer,
  loaded: LoadedScan,
): void {
  const { shaped, colouring, leastConfidence } = readingOf(open).getState();
  const { focalPoint, viewPlaneNormal } = viewport.getCamera();
  if (!shaped || !focalPoint || !viewPlaneNormal) return;
  const { model } = shaped;
  const toScan = poseOf(open, loaded);
  const slabMm = (viewport as Types.IVolumeViewport).getSlabThickness();
  const timeS = bolusTimeS(open, model) ?? Infinity;
  const colours = colourScale(model, colouring, undefined, paletteChoice.getState().palette).nodes;
  const places = model.tree.nodes.map(({ position }) => movedBy(toScan, position));
  const onCanvas = (at: number): Pixel => {
    const [x, y] = viewport.worldToCanvas([...places[at]]);
    return { x, y };
  };
  const paths = new Map<string, string>();
  model.tree.nodes.forEach(({ parent, arrivalS, confidence }, at) => {
    const isInSlab = Math.abs(dot(subtract(places[at], focalPoint), viewPlaneNormal)) <= slabMm;
    if (parent < 0 || !isInSlab || (arrivalS ?? 0) > timeS || confidence < leastConfidence) return;
    const rgb = colours.subarray(3 * at, 3 * at + 3).map((level) => level | (COLOUR_STEP - 1));
    const colour = `rgb(${rgb.join(' ')})`;
    paths.set(colour, (paths.get(colour) ?? '') + pathThrough([onCanvas(parent), onCanvas(at)]));
  });
  for (const [colour, path] of paths)
    layer.imagePath('tree-on-scan', path, { key: colour, colour });
}
