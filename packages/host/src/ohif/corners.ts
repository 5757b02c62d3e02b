import type { ReactElement, ReactNode } from 'react';
import { foreignRoot } from './foreign-root';
import type { Host } from './host';

type Corner = 'topLeft' | 'topRight' | 'bottomLeft' | 'bottomRight';

/** Adds content of ours to one corner of every viewport, for as long as the mode lasts. */
export function addCornerItem(
  host: Host,
  corner: Corner,
  id: string,
  render: (viewportId: string) => ReactNode,
): void {
  const roots = new Map<string, ReactElement>();
  function contentF({ viewportId }: { viewportId: string }): ReactElement {
    const root =
      roots.get(viewportId) ?? foreignRoot(() => Promise.resolve(render(viewportId)), 'v3d-corner');
    roots.set(viewportId, root);
    return root;
  }
  host.services.customizationService.setCustomizations({
    [`viewportOverlay.${corner}`]: { $push: [{ id, contentF }] },
  });
}
