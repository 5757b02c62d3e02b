import type { Pixel } from '@vessel3d/core/geometry';
import { distancesAlong, type Centerline } from '@vessel3d/core/trace';
import { circleAround, pathThrough, type SvgLayer } from '@vessel3d/host/planes';
import { wallsOf } from '../tracing/nearest-wall';

/** On the screen. */
const HANDLE_RADIUS = 3.5;
const HANDLE_SPACING = 28;

interface Paths {
  middles: string;
  walls: string;
  /** Points whose radius or arrival the user has set. */
  byHand: Pixel[];
}

const kept = new WeakMap<readonly Centerline[], Paths>();

function pathsOf(lines: readonly Centerline[]): Paths {
  const paths = kept.get(lines) ?? {
    middles: lines.map((line) => pathThrough(line.points)).join(''),
    walls: lines.flatMap(wallsOf).map(pathThrough).join(''),
    byHand: lines.flatMap((line) => line.points.filter((point) => point.arrivalByHand)),
  };
  kept.set(lines, paths);
  return paths;
}

export function drawDots(layer: SvgLayer, kind: string, centres: readonly Pixel[]): void {
  layer.imagePath(
    kind,
    centres.map((centre) => circleAround(centre, HANDLE_RADIUS / layer.zoom)).join(''),
  );
}

export function drawLines(layer: SvgLayer, lines: readonly Centerline[]): void {
  const { middles, walls, byHand } = pathsOf(lines);
  layer.imagePath('walls', walls);
  layer.imagePath('centerlines', middles);
  drawDots(layer, 'timed-by-hand', byHand);
}

export function drawSelectedLine(layer: SvgLayer, line: Centerline, index: number): void {
  layer.imagePath('selected-walls', wallsOf(line).map(pathThrough).join(''));
  layer.imagePath('selected-line', pathThrough(line.points));
  drawDots(layer, 'selected-point', line.points.slice(index, index + 1));
}

/** Any place on a wall can be dragged; the handles show that, spaced so as not to hide it. */
export function drawRadiusHandles(layer: SvgLayer, line: Centerline): void {
  const steps = distancesAlong(line).map((distancePx) =>
    Math.floor((distancePx * layer.zoom) / HANDLE_SPACING),
  );
  const spaced = (wall: Pixel[]): Pixel[] =>
    wall.filter((_, index) => steps[index] !== steps[index - 1]);
  drawDots(layer, 'handles', wallsOf(line).flatMap(spaced));
}
