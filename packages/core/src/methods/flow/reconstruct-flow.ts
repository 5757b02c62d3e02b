import type { Pool } from '../../basics';
import type { VesselTree } from '../../vessel';
import type { TimedPlane } from '../../calibrate';
import { extractTree, TREE_TASKS, type FlowResult } from './extract-tree';
import { SOLVE_TASKS, solveIodine, type SolveOptions } from './iodine/solve-iodine';
import { RECONSTRUCT_FLOW } from './tuning';

/** What other threads can take over. */
export const FLOW_TASKS = { ...SOLVE_TASKS, ...TREE_TASKS };

/** The vessel tree in a calibrated pair of timed runs. */
export async function reconstructFlow(
  planes: readonly [TimedPlane, TimedPlane],
  {
    onProgress,
    onSolved,
    ...options
  }: SolveOptions & { helper?: Pool<typeof FLOW_TASKS>; onSolved?: () => void } = {},
): Promise<FlowResult & { warnings: string[] }> {
  const field = await solveIodine(planes, {
    ...options,
    onProgress: (share) => onProgress?.(RECONSTRUCT_FLOW.solvingShare * share),
  });
  onSolved?.();
  const result = await extractTree(field, planes, {
    helper: options.helper,
    onProgress: (share) =>
      onProgress?.(RECONSTRUCT_FLOW.solvingShare + (1 - RECONSTRUCT_FLOW.solvingShare) * share),
  });
  return { ...result, warnings: field.warnings };
}

/** The same in few steps, for a first look. */
export async function roughFlow(
  planes: readonly [TimedPlane, TimedPlane],
  options: SolveOptions,
  roughRounds = 0,
): Promise<VesselTree> {
  const field = await solveIodine(planes, options, RECONSTRUCT_FLOW.roughStages);
  return (await extractTree(field, planes, { roughRounds })).tree;
}
