import type { Vec3, View } from '../geometry';
import type { Lesion } from './lesion';
import type { VesselTree } from './vessel-tree';

/** A run as the reconstruction placed it, after calibration. */
export interface ModelPlane {
  runId: string;
  view: View;
  /** When its first frame was taken, on the clock of the tree's arrivals. */
  startS: number;
  /** In a roll: the frame that has this view, counted from 0. */
  frame?: number;
}

/** A stretch whose outline is not a tube's, such as a sac. */
export interface NonTube {
  edges: readonly [Vec3[], Vec3[]];
}

/** Another way by which a vessel might be fed. */
export interface Alternative {
  /** From the other parent to the vessel. */
  course: Vec3[];
  /** That it is the right one. */
  chance: number;
}

/** The vessels in 3D, and the views that they lie in. */
export interface VesselModel {
  tree: VesselTree;
  /** Sacs and tangles, which have no centerline. */
  regions: Lesion[];
  planes: ModelPlane[];
  /** From nearby views. A roll has one view a frame, and alone it gives two of the planes. */
  rolls?: { runId: string; views: View[] }[];
  nonTubes?: NonTube[];
  alternatives?: Alternative[];
  /** With a scan: the courses that the views gave by themselves, and that lie on none of its vessels. */
  offScan?: Vec3[][];
}

/** The view of one frame of a run; undefined if the model was not made from that run. */
export function viewInFrame(
  { planes, rolls }: VesselModel,
  runId: string,
  frame: number,
): View | undefined {
  const roll = rolls?.find((one) => one.runId === runId);
  return roll ? roll.views[frame] : planes.find((plane) => plane.runId === runId)?.view;
}
