import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { poolOf, type Pool, type servingOf, type Thread } from '@vessel3d/core/basics';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { Option } from 'commander';
import { parseCount } from './tasks';
import { THREAD_TASKS } from './thread-tasks';

export type Threads = Pool<typeof THREAD_TASKS>;

/** A quarter of V8's own, which saves memory in every thread and costs no time that can be measured. */
const YOUNG_OBJECTS_MB = 12;

export const threadsOption = (): Option =>
  new Option('--threads <count>', 'how many to use; the result is the same')
    .argParser(parseCount)
    .default(availableParallelism(), 'one for each core');

/** Lends `work` the other threads, where `count` leaves any. */
export async function withThreads<Result>(
  count: number,
  work: (threads?: Threads) => Promise<Result>,
): Promise<Result> {
  const workers: Worker[] = [];
  function start(): Thread {
    const worker = new Worker(path.join(realpathSync(process.argv[1]), '../../dist/helper.js'), {
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_OBJECTS_MB },
    });
    workers.push(worker);
    const remote = wrap<ReturnType<typeof servingOf>>(nodeEndpoint(worker));
    return {
      run: (task, given) => remote.run(task, ...given),
      ended: new Promise((resolve) => worker.on('error', resolve)),
    };
  }
  try {
    return await work(poolOf(THREAD_TASKS, count, start));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}
