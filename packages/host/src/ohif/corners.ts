import type { ReactElement, ReactNode } from 'react';
import { foreignRoot } from './foreign-root';
import type { Host } from './host';

interface CornerItem {
  condition?(props: { displaySet?: { isReconstructable?: boolean } }): unknown;
}

/** Makes room in the small viewports beside a volume: ours replaces OHIF's top text, and volumes get none. */
export function clearCorners({ services: { customizationService } }: Host): void {
  function forImagesOnly(id: string): object {
    const items = (customizationService.getCustomization(id) as CornerItem[]).map(
      (item): CornerItem => ({
        ...item,
        condition: (props) =>
          !props.displaySet?.isReconstructable && (item.condition?.(props) ?? true),
      }),
    );
    return { [id]: { $set: items } };
  }
  customizationService.setCustomizations({
    'viewportOverlay.topLeft': { $set: [] },
    ...forImagesOnly('viewportOverlay.bottomLeft'),
    ...forImagesOnly('viewportOverlay.bottomRight'),
  });
}

/** Adds content of ours to a corner of every viewport, for as long as the mode lasts. */
export function addCornerItem(
  host: Host,
  id: string,
  render: (viewportId: string) => ReactNode,
  corner: 'topLeft' | 'bottomLeft' = 'topLeft',
): void {
  const roots = new Map<string, ReactElement>();
  function contentF({ viewportId }: { viewportId: string }): ReactElement {
    const root = roots.get(viewportId) ?? foreignRoot(() => Promise.resolve(render(viewportId)));
    roots.set(viewportId, root);
    return root;
  }
  host.services.customizationService.setCustomizations({
    [`viewportOverlay.${corner}`]: { $push: [{ id, contentF }] },
  });
}

/**
 * OHIF draws its direction letters only after it has heard the camera move, and a volume that is
 * already loaded is placed before OHIF listens. Call this once the viewport's corners are up.
 */
export function revealDirectionLetters({ cornerstone, services }: Host, viewportId: string): void {
  const viewport = services.cornerstoneViewportService.getCornerstoneViewport(viewportId);
  if (!viewport) return;
  const { element, renderingEngineId } = viewport;
  const camera = viewport.getCamera();
  const detail = { camera, previousCamera: camera, element, viewportId, renderingEngineId };
  cornerstone.triggerEvent(element, cornerstone.Enums.Events.CAMERA_MODIFIED, detail);
}
