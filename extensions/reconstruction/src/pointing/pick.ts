import {
  dot,
  mmPerPixelAt,
  pixelDistance,
  project,
  type Pixel,
  type View,
} from '@vessel3d/core/geometry';
import type { VesselTree } from '@vessel3d/core/vessel';

export interface Aim {
  view: View;
  pixel: Pixel;
  /** How far outside its wall a pointer still means a vessel. */
  reachPx: number;
}

/** A vessel this much nearer the viewer counts as one pixel nearer the pointer. */
const DEPTH_MM_PER_PX = 20;

/** The node that the pointer most likely means, of those that are shown. */
export function pickNode(
  { nodes }: VesselTree,
  { view, pixel, reachPx }: Aim,
  leastConfidence: number,
): number | null {
  let best: { node: number | null; offPx: number } = { node: null, offPx: Infinity };
  nodes.forEach(({ position, radiusMm, confidence }, node) => {
    const awayPx = pixelDistance(project(view, position), pixel);
    const outsidePx = Math.max(0, awayPx - radiusMm / mmPerPixelAt(view, position));
    if (confidence < leastConfidence || outsidePx > reachPx) return;
    const offPx = outsidePx + awayPx / 4 - dot(position, view.beam) / DEPTH_MM_PER_PX;
    if (offPx < best.offPx) best = { node, offPx };
  });
  return best.node;
}
