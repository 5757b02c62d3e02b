export type StepName = 'subtracting' | 'detecting' | 'matching' | 'checking';

export interface Job {
  /** Awaited before each step, with the share of the whole that is done. It throws to cancel. */
  step(name: StepName, share: number): void | Promise<void>;
}

/** Roughly how each kind of step divides the time, which is all that a progress bar needs. */
const SHARES: Record<StepName, readonly [from: number, to: number]> = {
  subtracting: [0, 0.35],
  detecting: [0.35, 0.8],
  matching: [0.8, 0.95],
  checking: [0.95, 1],
};

/** Runs steps for a job: announces each one, and times it without the wait for the job. */
export class Steps {
  readonly timingsMs = { subtracting: 0, detecting: 0, matching: 0, checking: 0, total: 0 };

  constructor(private readonly job?: Job) {}

  async once<Result>(name: StepName, work: () => Result): Promise<Result> {
    const [result] = await this.each(name, [null], work);
    return result;
  }

  async each<Item, Result>(
    name: StepName,
    items: readonly Item[],
    work: (item: Item, index: number) => Result,
  ): Promise<Result[]> {
    const [from, to] = SHARES[name];
    const results: Result[] = [];
    for (const [index, item] of items.entries()) {
      await this.job?.step(name, from + ((to - from) * index) / items.length);
      const startedMs = Date.now();
      results.push(work(item, index));
      const tookMs = Date.now() - startedMs;
      this.timingsMs[name] += tookMs;
      this.timingsMs.total += tookMs;
    }
    return results;
  }
}
