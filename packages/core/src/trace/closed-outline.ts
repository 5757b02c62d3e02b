import { pixelDistance, type Pixel } from '../geometry';
import { round } from '../math';
import type { NidusMark } from './annotation';
import { pathLength, resample } from './polyline';

/** A stroke goes round something if the gap between its ends is under this share of it. */
const MOST_GAP = 0.4;
/** Against a circle of the same girth. A stroke that only goes there and back holds less. */
const LEAST_AREA_SHARE = 0.25;
const LEAST_RADIUS_PX = 2;
const POINTS = 48;

/** A freehand stroke as an outline, with the circle of its middle and area. Null unless it goes round something. */
export function closedOutline(stroke: readonly Pixel[]): Required<NidusMark> | null {
  const closed = [...stroke, stroke[0]];
  const [girthPx, gapPx] = [
    pathLength(closed),
    pixelDistance(stroke[0], stroke[stroke.length - 1]),
  ];
  let [area, x, y] = [0, 0, 0];
  stroke.forEach((from, at) => {
    const to = closed[at + 1];
    const part = (from.x * to.y - to.x * from.y) / 2;
    [area, x, y] = [
      area + part,
      x + (part * (from.x + to.x)) / 3,
      y + (part * (from.y + to.y)) / 3,
    ];
  });
  const radiusPx = Math.sqrt(Math.abs(area) / Math.PI);
  const isRound = ((2 * Math.PI * radiusPx) / girthPx) ** 2 >= LEAST_AREA_SHARE;
  if (!isRound || radiusPx < LEAST_RADIUS_PX || gapPx > MOST_GAP * (girthPx - gapPx)) return null;
  const outline = resample(closed, girthPx / POINTS)
    .slice(1)
    .map((point) => ({ x: round(point.x, 2), y: round(point.y, 2) }));
  return { centre: { x: x / area, y: y / area }, radiusPx, outline };
}
