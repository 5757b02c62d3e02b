import {
  addScaled,
  mmPerPixelAt,
  pixelDistance,
  project,
  type Pixel,
  type View,
} from '@vessel3d/core/geometry';
import { SDS_IN_95 } from '@vessel3d/core/analysis/lumen';
import { centimetreMarks, type VesselTree } from '@vessel3d/core/vessel';
import { pathThrough, type SvgLayer } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';

const text = strings.nearby;

/** On the screen: how far a tick stands out of the wall, and the size of the labels' letters. */
const TICK_PX = 4;
const LETTER_PX = { width: 6, height: 14 };

interface Box extends Pixel {
  halfWidth: number;
  halfHeight: number;
}

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth &&
  Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;

/** A tick at each centimetre. A frame looks along the depth, so there its uncertainty is written out. */
export function drawMarks(
  layer: SvgLayer,
  tree: VesselTree,
  shown: ReadonlySet<number>,
  { view, isFrame }: { view: View; isFrame: boolean },
): void {
  const onCanvas = (pixel: Pixel): Pixel => {
    const { a, b, c, d, e, f } = layer.toCanvas;
    return { x: a * pixel.x + c * pixel.y + e, y: b * pixel.x + d * pixel.y + f };
  };
  // A label is left out rather than laid over the tube or another label.
  const taken = [...shown].map((node): Box => ({
    ...onCanvas(project(view, tree.nodes[node].position)),
    halfWidth: 0,
    halfHeight: 0,
  }));
  const ticks = centimetreMarks(tree)
    .filter(({ node }) => shown.has(node))
    .map(({ centimetres, position, tangent, node, isOnLongest }) => {
      const { radiusMm, depth } = tree.nodes[node];
      const [middle, ahead] = [position, addScaled(position, tangent, 1)].map((at) =>
        project(view, at),
      );
      const halfPx = radiusMm / mmPerPixelAt(view, position) + TICK_PX / layer.zoom;
      const share = halfPx / (pixelDistance(middle, ahead) || 1);
      const ends = [share, -share].map((by) => ({
        x: middle.x + by * (ahead.y - middle.y),
        y: middle.y - by * (ahead.x - middle.x),
      }));
      const label =
        isFrame && depth
          ? text.markWithDepth(centimetres, SDS_IN_95 * depth.sdMm)
          : text.mark(centimetres);
      const box = (isOnLongest ? ends : [])
        .map((end) => boxBeyond(onCanvas(middle), onCanvas(end), label))
        .find((one) => !taken.some((other) => overlap(one, other)));
      if (box) {
        taken.push(box);
        layer.text('centimetre-name', String(centimetres), box, label);
      }
      return pathThrough(ends);
    });
  layer.imagePath('centimetres', ticks.join(''));
}

function boxBeyond(middle: Pixel, end: Pixel, label: string): Box {
  const [halfWidth, halfHeight] = [(label.length * LETTER_PX.width) / 2, LETTER_PX.height / 2];
  const px = pixelDistance(middle, end) || 1;
  return {
    x: end.x + (halfWidth * (end.x - middle.x)) / px,
    y: end.y + (halfHeight * (end.y - middle.y)) / px,
    halfWidth,
    halfHeight,
  };
}
