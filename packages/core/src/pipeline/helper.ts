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
import { flowMap, readTissue, subtractRun } from '../run';
import { detect } from './find-lines';
import { findAhead } from './work-ahead';

/** What other threads can take over. No task keeps anything, and each gives the same result in any thread. */
export const HELPER_TASKS = {
  subtractRun,
  detect,
  findAhead,
  vesselCells,
  flowMap,
  readTissue,
  ...FLOW_TASKS,
  followRadii,
  measureRadii,
  findLesions: (input: LumenInput): LumenFindings => new Lumen(input).findings(),
};

/** The other threads. */
export type Helper = Pool<typeof HELPER_TASKS>;
