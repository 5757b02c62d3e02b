import { addScaled, project, type View } from '@vessel3d/core/geometry';
import { SDS_IN_95 } from '@vessel3d/core/analysis/lumen';
import { SURE, type VesselModel, type VesselTree } from '@vessel3d/core/vessel';
import { pixelToCanvas } from '@vessel3d/host/ohif';
import {
  circleAround,
  frameIn,
  pathThrough,
  SvgLayer,
  type DrawOverlay,
} from '@vessel3d/host/planes';
import { annotationOf, type OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { centerlinePath } from '../pointing/outline';
import { readingOf } from '../reading/reading-state';
import { drawMarks } from './draw-marks';
import { nearbyOf } from './nearby-state';

const text = strings.nearby;

/** On the screen. */
const PICK_RING_PX = 9;
const NAME_ABOVE_PX = 10;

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
    layer.text('non-tube-name', String(at), { x, y: y - NAME_ABOVE_PX }, text.notTube);
  });
  if (!nearbyOf(open).getState().showsMarks) return;
  const { leastConfidence } = readingOf(open).getState();
  const shown = [...tree.nodes.keys()].filter((at) => tree.nodes[at].confidence >= leastConfidence);
  if (isFrame) {
    for (const [kind, isSure] of [
      ['tube', true],
      ['doubtful-tube', false],
    ] as const) {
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
      return {
        ...node,
        position: addScaled(position, depth.direction, side * SDS_IN_95 * depth.sdMm),
      };
    }),
  };
}
