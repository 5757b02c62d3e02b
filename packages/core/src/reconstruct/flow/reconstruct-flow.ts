import type { TimedPlane } from '../timed-plane';
import { extractTree, type FlowOptions, type FlowResult } from './extract-tree';
import { solveIodine } from './iodine';

/** Roughly the share of the time that solving for the iodine takes. */
const SOLVING_SHARE = 0.65;

/** The vessel tree in a calibrated pair of timed runs. */
export async function reconstructFlow(
  planes: readonly [TimedPlane, TimedPlane],
  { onProgress, focus }: FlowOptions = {},
): Promise<FlowResult> {
  const field = await solveIodine(planes, {
    focus,
    onProgress: (share) => onProgress?.(SOLVING_SHARE * share),
  });
  const result = await extractTree(field, planes, {
    onProgress: (share) => onProgress?.(SOLVING_SHARE + (1 - SOLVING_SHARE) * share),
  });
  return { ...result, warnings: [...field.warnings, ...result.warnings] };
}
