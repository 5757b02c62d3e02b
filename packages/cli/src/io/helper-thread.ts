import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { helperUntil, type Helper } from '@vessel3d/core/pipeline';
import { wrap } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';

/** Lends `work` a second thread, where there is a core for it. */
export async function withHelper<Result>(
  work: (helper?: Helper) => Promise<Result>,
): Promise<Result> {
  if (availableParallelism() < 2) return work();
  const thread = new Worker(path.join(realpathSync(process.argv[1]), '../../dist/helper.js'));
  const ended = new Promise((resolve) => thread.on('error', resolve));
  try {
    return await work(helperUntil(ended, wrap<Helper>(nodeEndpoint(thread))));
  } finally {
    void thread.terminate();
  }
}
