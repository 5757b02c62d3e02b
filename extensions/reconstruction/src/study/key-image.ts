import type { Host } from '@vessel3d/host/ohif';

const JPEG = { sidePx: 900, quality: 0.85 };
/** The letters of the sides are not on the canvas, and a picture without them could be read mirrored. */
const TEXTS = 'text.v3d-mark, .orientation-marker, .v3d-plate :not(:has(*))';

/** The active viewport with its marks, as a base64 JPEG. Null if there is none. */
export function captureViewport({ services }: Host): string | null {
  const { activeViewportId } = services.viewportGridService.getState();
  const viewport = services.cornerstoneViewportService.getCornerstoneViewport(activeViewportId);
  if (!viewport) return null;
  const { element } = viewport;
  const box = element.getBoundingClientRect();
  const zoom = Math.min(devicePixelRatio, JPEG.sidePx / Math.max(box.width, box.height));
  const picture = Object.assign(document.createElement('canvas'), {
    width: zoom * box.width,
    height: zoom * box.height,
  });
  const context = picture.getContext('2d');
  if (!context) return null;
  context.scale(zoom, zoom);
  for (const layer of element.querySelectorAll<HTMLCanvasElement>('canvas:not([hidden])'))
    context.drawImage(layer, 0, 0, box.width, box.height);
  context.lineWidth = 1.5;
  for (const mark of element.querySelectorAll<SVGPathElement>('path.v3d-mark')) {
    const path = new Path2D();
    path.addPath(
      new Path2D(mark.getAttribute('d') ?? ''),
      new DOMMatrix(mark.getAttribute('transform') ?? undefined),
    );
    context.strokeStyle = getComputedStyle(mark).stroke;
    context.stroke(path);
  }
  Object.assign(context, {
    font: '13px sans-serif',
    textBaseline: 'middle',
    lineWidth: 3,
    strokeStyle: 'black',
    fillStyle: 'white',
  });
  for (const label of element.parentElement?.querySelectorAll(TEXTS) ?? []) {
    const { left, top, height } = label.getBoundingClientRect();
    const place = [label.textContent, left - box.left, top - box.top + height / 2] as const;
    context.strokeText(...place);
    context.fillText(...place);
  }
  return picture.toDataURL('image/jpeg', JPEG.quality).split(',')[1];
}
