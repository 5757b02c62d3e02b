import { useEffect, useRef, useState } from 'react';
import { oneAtATime } from '../session';

/** The worker's answer to the latest task, which must be memoised. Tasks overtaken are skipped. */
export function useComputed<Value>(task: () => Promise<Value>): Value | undefined {
  const [value, setValue] = useState<Value>();
  const latest = useRef(task);
  const [update] = useState(() =>
    oneAtATime(
      async () => setValue(await latest.current()),
      // The view's section says why the worker has no answer.
      () => setValue(undefined),
    ),
  );
  useEffect(() => {
    latest.current = task;
    update();
  }, [task, update]);
  return value;
}
