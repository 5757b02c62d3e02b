import type { Motion } from '@vessel3d/core/geometry';
import type { ScanSeries } from '../read';
import type { TreeSaving } from './derived';
import type { SpatialIdentity } from './identity';

/** A result on its way into its scan's study. */
export interface ScanSaving extends TreeSaving {
  scan: ScanSeries;
  toScan: Motion;
  /** In the scan's frame of reference. */
  identityFor(name: string): SpatialIdentity;
}
