import type { View } from '@vessel3d/core/geometry';
import { renderAngiogram } from '@vessel3d/core/projector';
import type { VesselModel } from '@vessel3d/core/vessel';

/** Larger pictures are drawn at this size and stretched, so that turning stays fluid. */
const MOST_PIXELS = 400_000;
/** A subtracted image's grey, and how much of it each mm of lumen takes. */
const BACKGROUND = 205;
const ATTENUATION_PER_MM = 0.55;

/** Paints the vessels as an X-ray from this view would show them. */
export function paintAngiogram(
  canvas: HTMLCanvasElement,
  model: VesselModel,
  view: View,
  { timeS, leastConfidence }: { timeS: number | null; leastConfidence: number },
): void {
  const coarsening = Math.max(1, Math.sqrt((view.rows * view.columns) / MOST_PIXELS));
  const [rows, columns] = [view.rows, view.columns].map((size) => Math.ceil(size / coarsening));
  if (!rows || !columns) return;
  const spacingMm = view.pixelSpacingMm[0] * coarsening;
  const nodes = model.tree.nodes.map((node) =>
    node.confidence < leastConfidence ? { ...node, radiusMm: 0 } : node,
  );
  const { values } = renderAngiogram(
    { ...model, tree: { nodes } },
    { ...view, rows, columns, pixelSpacingMm: [spacingMm, spacingMm] },
    timeS,
  );
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < values.length; at++) {
    const grey = values[at]
      ? Math.round(BACKGROUND * Math.exp(-ATTENUATION_PER_MM * values[at]))
      : BACKGROUND;
    pixels[at] = 0xff000000 | (0x010101 * grey);
  }
  Object.assign(canvas, { width: columns, height: rows });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}
