import { wrap, type Remote } from 'comlink';
import { onAbort } from '../ohif';
import { strings } from '../strings';
import type { WorkerApi } from './api';
import { onDeath } from './life';

export type Compute = <Result>(
  task: (worker: Remote<WorkerApi>) => Promise<Result>,
) => Promise<Result>;

/** Starts a worker that lives until the signal aborts. Tasks reject, never hang, once it is gone. */
export function startWorker(signal: AbortSignal, onStopped: (error: Error) => void): Compute {
  const worker = new Worker(
    new URL(/* webpackChunkName: "worker" */ './main.ts', import.meta.url),
    { type: 'module' },
  );
  const remote = wrap<WorkerApi>(worker);
  const waiting = new Set<(reason: unknown) => void>();
  let end: { reason: unknown } | undefined;

  function stop(reason: unknown): void {
    end ??= { reason };
    worker.terminate();
    waiting.forEach((reject) => reject(reason));
  }
  function fail(): void {
    if (end) return;
    const error = new Error(strings.failures.workerStopped);
    stop(error);
    onStopped(error);
  }
  worker.addEventListener('error', fail);
  void remote.lifeName().then((name) => onDeath(name, fail));
  onAbort(signal, () => stop(signal.reason));

  return (task) =>
    new Promise((resolve, reject) => {
      if (end) throw end.reason;
      waiting.add(reject);
      void task(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
}
