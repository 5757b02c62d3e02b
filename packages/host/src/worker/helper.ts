import { poolOf, type servingOf, type Thread } from '@vessel3d/core/basics';
import { HELPER_TASKS, type Helper } from '@vessel3d/core/pipeline';
import { proxy, wrap } from 'comlink';
import { onDeath } from './life';

/** A further worker for each further core. They end with the one that started them. */
export function startHelper(): Helper | undefined {
  if (typeof Worker === 'undefined') return undefined;
  return poolOf(HELPER_TASKS, navigator.hardwareConcurrency, startThread);
}

function startThread(): Thread {
  const worker = new Worker(
    new URL(/* webpackChunkName: "helper" */ './helper-main.ts', import.meta.url),
    { type: 'module' },
  );
  const remote = wrap<ReturnType<typeof servingOf> & { lifeName(): Promise<string> }>(worker);
  const ended = new Promise<void>((resolve) => {
    worker.addEventListener('error', (event) => {
      // Or it would reach the page as this worker's own failure.
      event.preventDefault();
      resolve();
    });
    void remote.lifeName().then((name) => onDeath(name, resolve));
  });
  const sendable = (one: unknown): unknown => (typeof one === 'function' ? proxy(one) : one);
  return { run: (task, given) => remote.run(task, ...given.map(sendable)), ended };
}
