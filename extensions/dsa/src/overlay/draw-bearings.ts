import type { RunOrientation } from '@vessel3d/core/case';
import {
  addScaled,
  directionsAlong,
  isocentreMmPerPixel,
  normalise,
  orientedAxes,
  scale,
  type ImageSize,
  type KnownGeometry,
} from '@vessel3d/core/geometry';
import type { SvgLayer } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';
import './asked-letters.css';

/** On the screen. */
const MARGIN = 14;
const ASKED_MARGIN = 36;
const EDGES = { left: [-1, 0], right: [1, 0], top: [0, -1], bottom: [0, 1] };
const LONGEST_BAR = 110;
const BAR_LENGTHS_MM = [100, 50, 20, 10, 5, 2, 1];

/** Patient directions at the top and left edges. */
export function drawDirections(layer: SvgLayer, faces: RunOrientation, canvas: ImageSize): void {
  const mark = faces.isStated ? '' : '?';
  const label = (x: number, y: number): string => lettersToward(layer, faces, x, y) + mark;
  layer.text('direction', 'top', { x: canvas.columns / 2, y: MARGIN + 4 }, label(0, -1));
  layer.text('direction', 'left', { x: MARGIN + 4, y: canvas.rows / 2 }, label(-1, 0));
}

/** The letters that the user is asked to confirm: large, and at all four edges. */
export function drawAskedDirections(
  layer: SvgLayer,
  faces: RunOrientation,
  canvas: ImageSize,
): void {
  const [middleX, middleY] = [canvas.columns / 2, canvas.rows / 2];
  for (const [edge, [x, y]] of Object.entries(EDGES)) {
    const at = {
      x: middleX + x * (middleX - ASKED_MARGIN),
      y: middleY + y * (middleY - ASKED_MARGIN),
    };
    layer.text('asked-direction', edge, at, lettersToward(layer, faces, x, y));
  }
}

/** Along a step on the screen, so that they follow a flip or a turn of the viewport. */
function lettersToward(
  layer: SvgLayer,
  { angles, orientation }: RunOrientation,
  x: number,
  y: number,
): string {
  const { right, down } = orientedAxes(angles, orientation);
  const step = layer.toCanvas.inverse().transformPoint({ x, y, w: 0 });
  return directionsAlong(normalise(addScaled(scale(right, step.x), down, step.y))).join('');
}

/** True at the isocentre only: what is nearer the source looks larger. */
export function drawScaleBar(layer: SvgLayer, known: KnownGeometry, canvas: ImageSize): void {
  const mmPerPixel = isocentreMmPerPixel(known);
  const lengthMm =
    mmPerPixel && BAR_LENGTHS_MM.find((mm) => (mm / mmPerPixel) * layer.zoom <= LONGEST_BAR);
  if (!lengthMm) return;
  const length = (lengthMm / mmPerPixel) * layer.zoom;
  const [x, y] = [canvas.columns / 2, canvas.rows - 6];
  layer.canvasPath('scale-bar', `M${x - length / 2} ${y - 4}v4h${length}v-4`);
  layer.text('scale-label', '', { x, y: y - 5 }, strings.viewing.millimetres(lengthMm));
}
