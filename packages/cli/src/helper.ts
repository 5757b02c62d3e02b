import { parentPort } from 'node:worker_threads';
import { HELPER_TASKS } from '@vessel3d/core/pipeline';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { collectGarbage } from './io/garbage';

if (parentPort) {
  expose(HELPER_TASKS, nodeEndpoint(parentPort));
  // Once a task's answer has been sent.
  parentPort.on('message', () => setImmediate(collectGarbage));
}
