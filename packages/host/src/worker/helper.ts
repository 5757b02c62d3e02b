import { helperUntil, type Helper } from '@vessel3d/core/pipeline';
import { wrap } from 'comlink';
import { onDeath } from './life';

/** A second worker, where there is a core for it. It ends with the one that started it. */
export function startHelper(): Helper | undefined {
  if (navigator.hardwareConcurrency < 2 || typeof Worker === 'undefined') return undefined;
  const worker = new Worker(
    new URL(/* webpackChunkName: "helper" */ './helper-main.ts', import.meta.url),
    { type: 'module' },
  );
  const remote = wrap<Helper & { lifeName(): Promise<string> }>(worker);
  const ended = new Promise<void>((resolve) => {
    worker.addEventListener('error', (event) => {
      // Or it would reach the page as this worker's own failure.
      event.preventDefault();
      resolve();
    });
    void remote.lifeName().then((name) => onDeath(name, resolve));
  });
  return helperUntil(ended, remote);
}
