import type { Types } from '@cornerstonejs/core';
import type { ImageSize } from '@vessel3d/core/geometry';
import { onAbort, pixelToCanvas, type Host } from '@vessel3d/host/ohif';

/** Some versions of OHIF leave a tenth free round an image that fits. */
const FITS = 0.88;
const OVERFLOWS = 1.02;

/** By viewport. OHIF keeps a zoom through its own later fit, which makes ours too much. */
const ownZooms = new Map<string, number>();

/** When a change of layout races OHIF's resizing, it keeps the former scale and the image shrinks. */
export function keepFitted(
  host: Host,
  viewport: Types.IStackViewport,
  { rows, columns }: ImageSize,
  signal: AbortSignal,
): void {
  const { element } = viewport;
  let isUntouched = true;
  const resizes = new ResizeObserver(() => (isUntouched = true));
  resizes.observe(element);
  onAbort(signal, () => resizes.disconnect());
  element.addEventListener('pointerdown', () => (isUntouched = false), { signal });
  document.addEventListener('keydown', () => (isUntouched = false), { signal });
  function refit(): void {
    const toCanvas = pixelToCanvas(viewport);
    if (!toCanvas) return;
    const { x, y } = toCanvas.transformPoint({ x: columns, y: rows, w: 0 });
    const filled = Math.max(Math.abs(x) / element.clientWidth, Math.abs(y) / element.clientHeight);
    const zoom = viewport.getZoom();
    const isOwn = Math.abs(zoom - (ownZooms.get(viewport.id) ?? 0)) < 1e-3;
    const isShrunk = isUntouched && filled > 0 && filled < FITS;
    if (!isShrunk && !(isOwn && filled > OVERFLOWS && Number.isFinite(filled))) return;
    ownZooms.set(viewport.id, zoom / filled);
    viewport.setZoom(zoom / filled);
    viewport.render();
  }
  element.addEventListener(host.cornerstone.Enums.Events.IMAGE_RENDERED, refit, { signal });
}
