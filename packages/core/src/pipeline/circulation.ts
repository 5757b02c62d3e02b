import { meanOf, round } from '../math';
import { phasesOf } from '../run';
import type { RunAnalysis } from './run-analysis';

/** The cerebral circulation time, over the planes that show one. */
export function circulationOf(runs: readonly Pick<RunAnalysis, 'subtracted'>[]): number | null {
  const timesS = runs.flatMap(({ subtracted }) => phasesOf(subtracted)?.circulationS ?? []);
  return timesS.length ? round(meanOf(timesS), 2) : null;
}
