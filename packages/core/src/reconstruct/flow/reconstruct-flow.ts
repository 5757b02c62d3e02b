import type { Lesion, VesselTree } from '../../tree';
import type { TimedPlane } from '../timed-plane';
import { extractTree } from './extract-tree';
import { solveIodine } from './iodine';

export interface FlowResult {
  tree: VesselTree;
  /** Sacs and tangles, which have no centerline. */
  regions: Lesion[];
  warnings: string[];
}

export interface FlowOptions {
  /** Awaited between short steps, with the share that is done. It throws to cancel. */
  onProgress?: (share: number) => void | Promise<void>;
}

/** Roughly the share of the time that solving for the iodine takes. */
const SOLVING_SHARE = 0.65;

/** The vessel tree in a calibrated pair of timed runs. */
export async function reconstructFlow(
  planes: readonly [TimedPlane, TimedPlane],
  { onProgress }: FlowOptions = {},
): Promise<FlowResult> {
  const field = await solveIodine(planes, {
    onProgress: (share) => onProgress?.(SOLVING_SHARE * share),
  });
  const result = await extractTree(field, planes, {
    onProgress: (share) => onProgress?.(SOLVING_SHARE + (1 - SOLVING_SHARE) * share),
  });
  return { regions: [], ...result, warnings: [...field.warnings, ...result.warnings] };
}
