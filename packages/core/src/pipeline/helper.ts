import type { Pool } from '../basics';
import { vesselCells } from '../calibrate';
import {
  followRadii,
  Lumen,
  measureRadii,
  type LumenFindings,
  type LumenInput,
} from '../analysis/lumen';
import { FLOW_TASKS } from '../methods/flow';
import { flowMap, subtractRun, type ArrivalSettings, type SubtractedRun } from '../run';
import { createTracer, type Centerline } from '../trace';

/** What other threads can take over. No task keeps anything, and each gives the same result in any thread. */
export const HELPER_TASKS = {
  subtractRun,
  detect: (run: SubtractedRun, mmPerPixel: number | null, arrival: ArrivalSettings): Centerline[] =>
    createTracer(run, mmPerPixel).detect(arrival),
  vesselCells,
  flowMap,
  ...FLOW_TASKS,
  followRadii,
  measureRadii,
  findLesions: (input: LumenInput): LumenFindings => new Lumen(input).findings(),
};

/** The other threads. */
export type Helper = Pool<typeof HELPER_TASKS>;
