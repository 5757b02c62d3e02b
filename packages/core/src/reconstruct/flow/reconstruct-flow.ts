import type { VesselTree } from '../../tree';
import type { TimedPlane } from '../timed-plane';
import { extractTree, type FlowResult } from './extract-tree';
import { solveIodine, type SolveOptions } from './iodine';

/** Roughly the share of the time that solving for the iodine takes. */
const SOLVING_SHARE = 0.45;
const ROUGH_STAGES = 6;

/** The vessel tree in a calibrated pair of timed runs. */
export async function reconstructFlow(
  planes: readonly [TimedPlane, TimedPlane],
  { onProgress, ...options }: SolveOptions = {},
): Promise<FlowResult> {
  const field = await solveIodine(planes, {
    ...options,
    onProgress: (share) => onProgress?.(SOLVING_SHARE * share),
  });
  const result = await extractTree(field, planes, {
    onProgress: (share) => onProgress?.(SOLVING_SHARE + (1 - SOLVING_SHARE) * share),
  });
  return { ...result, warnings: [...field.warnings, ...result.warnings] };
}

/** The same in few steps, for a first look. */
export async function roughFlow(
  planes: readonly [TimedPlane, TimedPlane],
  options: SolveOptions,
): Promise<VesselTree> {
  const field = await solveIodine(planes, options, ROUGH_STAGES);
  return (await extractTree(field, planes, { isRough: true })).tree;
}
