import { setImmediate } from 'node:timers/promises';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Until the returned function is called, a signal ends the process only after `cleanUp`. */
export function beforeEnding(cleanUp: () => unknown): () => void {
  function release(): void {
    for (const signal of ENDING_SIGNALS) process.off(signal, end);
  }
  function end(signal: NodeJS.Signals): void {
    void Promise.resolve(cleanUp()).then(() => {
      release();
      // Ending by the signal itself tells a shell's loop to stop too.
      process.kill(process.pid, signal);
    });
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  return release;
}

/** A signal that comes during `work` takes effect after it. */
export async function uninterrupted<Result>(work: () => Result): Promise<Result> {
  const release = beforeEnding(() => undefined);
  try {
    return work();
  } finally {
    // Signals are read once in each turn of the event loop, and this turn's may be over.
    await setImmediate();
    await setImmediate();
    release();
  }
}
