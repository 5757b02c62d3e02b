import type { Elsewhere } from './share-out';

/** Tasks that other threads do, of which there are `size`. */
export type Pool<Tasks> = Elsewhere<Tasks> & { size: number };

export interface Thread {
  run(task: string, given: unknown[]): Promise<unknown>;
  /** As for lack of memory. */
  ended: Promise<unknown>;
}

interface Member extends Thread {
  hasEnded: boolean;
  /** For each task that it has, how to do that here. */
  takeOvers: Set<() => void>;
}

/** Beyond so many threads, no step has parts to give them. */
export const MOST_THREADS = 16;

/**
 * Gives each task to the thread that has fewest, and starts another only while all have one. The tasks of
 * a thread that has ended are done here. Undefined where `threads`, which counts this one, leaves no other.
 */
export function poolOf<Tasks extends object>(
  tasks: Tasks,
  threads: number,
  start: () => Thread,
): Pool<Tasks> | undefined {
  const size = Math.min(threads, MOST_THREADS) - 1;
  if (size < 1) return undefined;
  const members: Member[] = [];
  function add(): Member {
    const member: Member = { ...start(), hasEnded: false, takeOvers: new Set() };
    void member.ended.then(() => {
      member.hasEnded = true;
      member.takeOvers.forEach((takeOver) => takeOver());
    });
    members.push(member);
    return member;
  }
  function choose(): Member | undefined {
    const freest = members
      .filter(({ hasEnded }) => !hasEnded)
      .sort((a, b) => a.takeOvers.size - b.takeOvers.size)
      .at(0);
    return freest?.takeOvers.size !== 0 && members.length < size ? add() : freest;
  }
  // It loads while this thread reads the runs.
  add();
  type Task = (...given: unknown[]) => unknown;
  const sent = Object.entries(tasks as Record<string, Task>).map(([name, here]) => [
    name,
    (...given: unknown[]) =>
      new Promise((resolve, reject) => {
        const takeOver = (): void => resolve(Promise.resolve().then(() => here(...given)));
        const member = choose();
        if (!member) return takeOver();
        member.takeOvers.add(takeOver);
        void member
          .run(name, given)
          .finally(() => member.takeOvers.delete(takeOver))
          .then(resolve, reject);
      }),
  ]);
  return { ...Object.fromEntries(sent), size } as Pool<Tasks>;
}

/** What a pool's thread offers. */
export function servingOf(tasks: object): {
  run(task: string, ...given: unknown[]): Promise<unknown>;
} {
  const byName = tasks as Record<string, (...given: unknown[]) => unknown>;
  return { run: (task, ...given) => Promise.resolve().then(() => byName[task](...given)) };
}
