import type { Types } from '@cornerstonejs/core';

/**
 * From image pixels (centres at integers) to the canvas; null while no image is shown. It goes
 * through the image's own index, as an XA file's world spacing differs between OHIF versions.
 */
export function pixelToCanvas(viewport: Types.IViewport): DOMMatrix | null {
  const imageData = (viewport as Types.IStackViewport).getImageData()?.imageData;
  if (!imageData?.indexToWorld) return null;
  const onCanvas = (x: number, y: number): Types.Point2 =>
    viewport.worldToCanvas(imageData.indexToWorld?.([x, y, 0]) as Types.Point3);
  // A long baseline, since the canvas position is only single precision.
  const span = 1000;
  const [origin, right, down] = [onCanvas(0, 0), onCanvas(span, 0), onCanvas(0, span)];
  const perPixel = (end: Types.Point2): number[] => [
    (end[0] - origin[0]) / span,
    (end[1] - origin[1]) / span,
  ];
  const terms = [...perPixel(right), ...perPixel(down), ...origin];
  return terms.every(Number.isFinite) ? new DOMMatrix(terms) : null;
}

/** Canvas pixels for each image pixel. */
export function zoomOf(toCanvas: DOMMatrix): number {
  return Math.sqrt(Math.abs(toCanvas.a * toCanvas.d - toCanvas.b * toCanvas.c));
}
