import type { View } from '../geometry';
import type { Lesion } from './lesion';
import type { VesselTree } from './vessel-tree';

/** A run as the reconstruction placed it, after calibration. */
export interface ModelPlane {
  runId: string;
  view: View;
  /** When its first frame was taken, on the clock of the tree's arrivals. */
  startS: number;
}

/** The vessels in 3D, and the views that they lie in. */
export interface VesselModel {
  tree: VesselTree;
  /** Sacs and tangles, which have no centerline. */
  regions: Lesion[];
  planes: ModelPlane[];
}
