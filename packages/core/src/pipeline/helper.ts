import type { Elsewhere } from '../basics';
import { vesselCells } from '../calibrate';
import { drawLumen, Lumen, type LumenFindings, type LumenInput } from '../analysis/lumen';
import { FLOW_TASKS } from '../methods/flow';
import { flowMap, subtractRun, type ArrivalSettings, type SubtractedRun } from '../run';
import { createTracer, type Centerline } from '../trace';

/** What a second thread can take over. No task keeps anything, and each gives the same result in either thread. */
export const HELPER_TASKS = {
  subtractRun,
  detect: (run: SubtractedRun, mmPerPixel: number | null, arrival: ArrivalSettings): Centerline[] =>
    createTracer(run, mmPerPixel).detect(arrival),
  vesselCells,
  flowMap,
  ...FLOW_TASKS,
  drawLumen,
  findLesions: (input: LumenInput): LumenFindings => new Lumen(input).findings(),
};

export type Helper = Elsewhere<typeof HELPER_TASKS>;

/** A helper that does its tasks here once the other thread has `ended`, as for lack of memory. */
export function helperUntil(ended: Promise<unknown>, remote: Helper): Helper {
  const waiting = new Set<() => void>();
  let hasEnded = false;
  void ended.then(() => {
    hasEnded = true;
    waiting.forEach((takeOver) => takeOver());
  });
  type Task = (...given: unknown[]) => unknown;
  const remoteTasks = remote as unknown as Record<
    string,
    (...given: unknown[]) => Promise<unknown>
  >;
  const tasks = Object.entries(HELPER_TASKS as Record<string, Task>).map(([name, here]) => [
    name,
    (...given: unknown[]) =>
      new Promise((resolve, reject) => {
        const takeOver = (): void => resolve(Promise.resolve().then(() => here(...given)));
        if (hasEnded) return takeOver();
        waiting.add(takeOver);
        void remoteTasks[name](...given)
          .then(resolve, reject)
          .finally(() => waiting.delete(takeOver));
      }),
  ]);
  return Object.fromEntries(tasks) as Helper;
}
