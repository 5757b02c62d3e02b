import type { Progress } from '../methods';
import type { VesselModel } from '../vessel';

export type StepName =
  | 'subtracting'
  | 'detecting'
  | 'calibrating'
  | 'matching'
  | 'registering'
  | 'checking'
  | 'measuring';

export interface Job {
  /** Awaited before each step, with the share of the whole that is done. It throws to cancel. */
  step(name: StepName, share: number): void | Promise<void>;
  /** Where it is given, a timed pair first gets a quick, rough tree, all of it doubtful. */
  preview?(model: VesselModel): void;
  /** Lesions will be asked for next, so a helper may begin on them. */
  wantsLesions?: boolean;
  /** The same for those outputs that need no tree. */
  wantsOutputs?: readonly string[];
}

/** Roughly how each kind of step divides the time, which is all that a progress bar needs. */
const SHARES: Record<StepName, readonly [from: number, to: number]> = {
  subtracting: [0, 0.08],
  detecting: [0.08, 0.2],
  calibrating: [0.2, 0.28],
  matching: [0.28, 0.8],
  registering: [0.8, 0.85],
  checking: [0.85, 0.93],
  measuring: [0.93, 1],
};

/** Runs steps for a job: announces each one, and times it. */
export class Steps {
  readonly timingsMs = {
    subtracting: 0,
    detecting: 0,
    calibrating: 0,
    matching: 0,
    registering: 0,
    checking: 0,
    measuring: 0,
    total: 0,
  };

  constructor(readonly job?: Job) {}

  /** `work` may report its own share as it goes, and is cancelled there. */
  async once<Result>(
    name: StepName,
    work: (progress: Progress) => Result | Promise<Result>,
  ): Promise<Result> {
    const [from, to] = SHARES[name];
    const progress: Progress = async (share) => this.job?.step(name, from + (to - from) * share);
    await progress(0);
    const startedMs = Date.now();
    const result = await work(progress);
    const tookMs = Date.now() - startedMs;
    this.timingsMs[name] += tookMs;
    this.timingsMs.total += tookMs;
    return result;
  }
}
