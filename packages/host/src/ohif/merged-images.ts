import type { Dataset } from '@vessel3d/dicom/read';
import { archiveOf } from './data-sources';
import { onAbort, type Host } from './host';
import { COMPUTED_SCHEME } from './ids';
import type { DataSource } from './types';

/**
 * OHIF's `merge` source looks an image's archive up by its series. That fails for a computed one and
 * for a series that is still being loaded, and otherwise gives the default. This goes by the instance.
 */
export function findMergedImages(host: Host, signal: AbortSignal): void {
  const { all, isMerged } = host.archives();
  if (!isMerged) return;
  const stock = { ...host.dataSource };
  const isComputed = ({ url }: Dataset): boolean => String(url).startsWith(COMPUTED_SCHEME);
  const sourceOf = (instance: Dataset): DataSource =>
    (isComputed(instance) ? all.at(0) : archiveOf(host, instance)) ?? stock;
  host.dataSource.getImageIdsForDisplaySet = (displaySet) =>
    sourceOf(displaySet.instances[0]).getImageIdsForDisplaySet(displaySet);
  host.dataSource.getImageIdsForInstance = (image) =>
    sourceOf(image.instance).getImageIdsForInstance(image);
  onAbort(signal, () => Object.assign(host.dataSource, stock));
}
