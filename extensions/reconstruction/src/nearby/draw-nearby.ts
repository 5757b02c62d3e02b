import {
  addScaled,
  mmPerPixelAt,
  pixelDistance,
  project,
  type Pixel,
  type View,
} from '@vessel3d/core/geometry';
import { SDS_IN_95 } from '@vessel3d/core/lumen';
import { centimetreMarks, SURE, type VesselModel, type VesselTree } from '@vessel3d/core/tree';
import { pixelToCanvas } from '@vessel3d/host/ohif';
import { circleAround, frameIn, pathThrough, SvgLayer, type DrawOverlay } from '@vessel3d/host/planes';
import { annotationOf, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { centerlinePath } from '../pointing/outline';
import { readingOf } from '../reading/reading-state';
import { nearbyOf } from './nearby-state';

const text = strings.nearby;

/** On the screen: how far a tick stands out of the wall, and a label beyond that. */
const TICK_PX = 4;
const LABEL_PX = { across: 34, down: 10 };
/** A label that would come this near to another is left out. */
const LABEL_ROOM_PX = { across: 78, down: 16 };
const PICK_RING_PX = 9;

/** The user's click on the tube, in the frame where it was made. */
export const drawPick: DrawOverlay = (open, viewport, svg) => {
  const shown = frameIn(open, viewport.id);
  const follow = shown && annotationOf(open.work, shown.runId).follow;
  const toCanvas = follow?.frame === shown?.frame && pixelToCanvas(viewport);
  if (!follow || !toCanvas) return;
  const layer = new SvgLayer(svg, toCanvas);
  layer.imagePath('picked-tube', circleAround(follow, PICK_RING_PX / layer.zoom));
};

/** What a curve from nearby views adds to a frame, or to the 3D viewport. */
export function drawNearby(
  layer: SvgLayer,
  open: OpenCase,
  { tree, nonTubes }: VesselModel,
  place: { view: View; isFrame: boolean },
): void {
  if (!nonTubes) return;
  const { view, isFrame } = place;
  nonTubes.forEach(({ edges }, at) => {
    const curves = edges.map((edge) => edge.map((point) => project(view, point)));
    layer.imagePath('non-tube', curves.map(pathThrough).join(''), { key: String(at) });
    const { x, y } = layer.toCanvas.transformPoint(curves[0][curves[0].length >> 1]);
    layer.text('non-tube-name', String(at), { x, y: y - LABEL_PX.down }, text.notTube);
  });
  if (!nearbyOf(open).getState().showsMarks) return;
  const { leastConfidence } = readingOf(open).getState();
  const shown = [...tree.nodes.keys()].filter((at) => tree.nodes[at].confidence >= leastConfidence);
  if (isFrame) {
    for (const [kind, isSure] of [['tube', true], ['doubtful-tube', false]] as const) {
      const chosen = shown.filter((at) => tree.nodes[at].confidence >= SURE === isSure);
      layer.imagePath(kind, centerlinePath(tree, chosen, view));
    }
  } else {
    const bounds = [-1, 1].map((side) => centerlinePath(depthBound(tree, side), shown, view));
    layer.imagePath('depth-bounds', bounds.join(''));
  }
  drawMarks(layer, tree, new Set(shown), place);
}

/** The tree at one end of its depth's interval. */
function depthBound({ nodes }: VesselTree, side: number): VesselTree {
  return {
    nodes: nodes.map((node) => {
      const { position, depth } = node;
      if (!depth) return node;
      return { ...node, position: addScaled(position, depth.direction, side * SDS_IN_95 * depth.sdMm) };
    }),
  };
}

/** A frame looks along the depth, so there its uncertainty is written out. */
function drawMarks(
  layer: SvgLayer,
  tree: VesselTree,
  shown: ReadonlySet<number>,
  { view, isFrame }: { view: View; isFrame: boolean },
): void {
  const labelled: Pixel[] = [];
  const ticks = centimetreMarks(tree)
    .filter(({ node }) => shown.has(node))
    .map(({ centimetres, position, tangent, node, isOnLongest }) => {
      const { radiusMm, depth } = tree.nodes[node];
      const [middle, ahead] = [position, addScaled(position, tangent, 1)].map((at) => project(view, at));
      const stepPx = pixelDistance(middle, ahead) || 1;
      const across = { x: (middle.y - ahead.y) / stepPx, y: (ahead.x - middle.x) / stepPx };
      const halfPx = radiusMm / mmPerPixelAt(view, position) + TICK_PX / layer.zoom;
      const ends = [-halfPx, halfPx].map((px) => ({ x: middle.x + px * across.x, y: middle.y + px * across.y }));
      const [from, to] = ends.map((end) => layer.toCanvas.transformPoint(end));
      const tickPx = pixelDistance(from, to) || 1;
      const at = {
        x: to.x + ((isFrame ? 1 : 0.6) * LABEL_PX.across * (to.x - from.x)) / tickPx,
        y: to.y + (LABEL_PX.down * (to.y - from.y)) / tickPx + TICK_PX,
      };
      const isClear = labelled.every(
        ({ x, y }) => Math.abs(x - at.x) > LABEL_ROOM_PX.across || Math.abs(y - at.y) > LABEL_ROOM_PX.down,
      );
      if (isOnLongest && isClear) {
        labelled.push(at);
        const label =
          isFrame && depth ? text.markWithDepth(centimetres, SDS_IN_95 * depth.sdMm) : text.mark(centimetres);
        layer.text('centimetre-name', String(centimetres), at, label);
      }
      return pathThrough(ends);
    });
  layer.imagePath('centimetres', ticks.join(''));
}
