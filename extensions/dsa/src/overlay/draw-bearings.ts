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
import { anglesOf } from '../runs/labels';

/** On the screen. */
const MARGIN = 14;
const LONGEST_BAR = 110;
const BAR_LENGTHS_MM = [100, 50, 20, 10, 5, 2, 1];

/** Patient directions at the top and left edges. They follow a flip or a turn of the viewport. */
export function drawDirections(layer: SvgLayer, known: KnownGeometry, canvas: ImageSize): void {
  const angles = anglesOf(known);
  if (!angles || !known.orientation) return;
  const { right, down } = orientedAxes(angles, known.orientation.value);
  const toPixel = layer.toCanvas.inverse();
  const mark = known.orientation.from === 'estimated' ? '?' : '';
  function label(x: number, y: number): string {
    const step = toPixel.transformPoint({ x, y, w: 0 });
    return (
      directionsAlong(normalise(addScaled(scale(right, step.x), down, step.y))).join('') + mark
    );
  }
  layer.text('direction', 'top', { x: canvas.columns / 2, y: MARGIN + 4 }, label(0, -1));
  layer.text('direction', 'left', { x: MARGIN + 4, y: canvas.rows / 2 }, label(-1, 0));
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
