import type { SubtractedRun } from '../subtracted-run';

interface PerRun<T, Rest extends unknown[]> {
  (run: SubtractedRun, ...rest: Rest): T;
  /** Takes what another thread has worked out. */
  keep(run: SubtractedRun, value: T): void;
}

/** Works something out once for each subtracted run, and keeps it no longer than the run. */
export function perRun<T, Rest extends unknown[]>(
  compute: (run: SubtractedRun, ...rest: Rest) => T,
): PerRun<T, Rest> {
  const kept = new WeakMap<SubtractedRun, T>();
  const read = (run: SubtractedRun, ...rest: Rest): T => {
    const value = kept.get(run) ?? compute(run, ...rest);
    kept.set(run, value);
    return value;
  };
  return Object.assign(read, { keep: (run: SubtractedRun, value: T) => void kept.set(run, value) });
}
