import { parentPort } from 'node:worker_threads';
import { servingOf } from '@vessel3d/core/basics';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { collectGarbage } from './io/engine';
import { THREAD_TASKS } from './io/thread-tasks';

if (parentPort) {
  expose(servingOf(THREAD_TASKS), nodeEndpoint(parentPort));
  // Once a task's answer has been sent.
  parentPort.on('message', () => setImmediate(collectGarbage));
}
