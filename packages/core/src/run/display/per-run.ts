import type { SubtractedRun } from '../subtracted-run';

/** Works something out once for each subtracted run, and keeps it no longer than the run. */
export function perRun<T, Rest extends unknown[]>(
  compute: (run: SubtractedRun, ...rest: Rest) => T,
): (run: SubtractedRun, ...rest: Rest) => T {
  const kept = new WeakMap<SubtractedRun, T>();
  return (run, ...rest) => {
    const value = kept.get(run) ?? compute(run, ...rest);
    kept.set(run, value);
    return value;
  };
}
