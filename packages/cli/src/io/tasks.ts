import { execFile, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { PRODUCT } from '@vessel3d/core/basics';
import { InvalidArgumentError, Option } from 'commander';
import type { Messages } from './messages';
import { orientationArguments, type OrientationOptions } from './orientation-options';
import { beforeEnding } from './signals';
import type { Task } from './study-folder';
import { isDone, writtenReport, type Outcome } from './summary-table';

export interface TaskOptions extends OrientationOptions {
  out: string;
  jobs: number;
  /** For all the jobs together. */
  threads?: number;
  catalogue?: string;
}

export const jobsOption = (): Option =>
  new Option('--jobs <count>', 'how many pairs at once').argParser(parseCount).default(1);

export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 999.');
  return Number(text);
}

/** Gives one of `jobs` processes its part of the threads. With all the cores, it is left to count them itself. */
export function threadsArguments(jobs: number, threads = availableParallelism()): string[] {
  const each = Math.ceil(threads / jobs);
  return each === availableParallelism() ? [] : ['--threads', `${each}`];
}

/** For Node. A task's own options come last, and so prevail. */
export function argumentsFor(task: Task, options: TaskOptions): string[] {
  const { out, catalogue, jobs, threads } = options;
  return [
    process.argv[1],
    'reconstruct',
    '--out',
    path.resolve(out, task.name),
    ...(catalogue === undefined ? [] : ['--catalogue', path.resolve(catalogue)]),
    ...threadsArguments(jobs, threads),
    ...orientationArguments(options),
    ...task.options,
    ...(task.places ?? task.files).map((file) => path.resolve(file)),
  ];
}

/** Runs those that are not done. `onChange` is called first, and after each. */
export async function runTasks<Own extends Task>(
  tasks: readonly Own[],
  options: TaskOptions,
  messages: Messages,
  onChange?: (outcomes: ReadonlyMap<Own, Outcome>) => Promise<void>,
): Promise<Map<Own, Outcome>> {
  const outcomes = new Map<Own, Outcome>(
    tasks.map((task) => [task, { report: writtenReport(options.out, task) }]),
  );
  const waiting = tasks.filter((task) => !isDone(outcomes.get(task)));
  const children = new Set<ChildProcess>();
  async function work(): Promise<void> {
    for (let task = waiting.shift(); task; task = waiting.shift()) {
      messages.progress(
        `Reconstructing ${task.files[0]} (${tasks.indexOf(task) + 1} of ${tasks.length}): ${task.label}`,
      );
      const outcome = await reconstructApart(task, options, children);
      if (outcome.failure) messages.warn([outcome.failure]);
      outcomes.set(task, outcome);
      await onChange?.(outcomes);
    }
  }
  await onChange?.(outcomes);
  const release = beforeEnding(() => {
    waiting.length = 0;
    return Promise.all([...children].map(stop));
  });
  await Promise.all(Array.from({ length: options.jobs }, work));
  release();
  return outcomes;
}

function stop(child: ChildProcess): Promise<unknown> {
  const ended = once(child, 'close');
  child.kill();
  return ended;
}

/** In a process of its own, so that not even a crash ends the others. */
function reconstructApart(
  task: Task,
  options: TaskOptions,
  children: Set<ChildProcess>,
): Promise<Outcome> {
  return new Promise((resolve) => {
    const child = execFile(process.execPath, argumentsFor(task, options), (error, _, stderr) => {
      children.delete(child);
      const prefix = `${PRODUCT.name}: `;
      const cause = stderr
        .split('\n')
        .findLast((line) => line.startsWith(prefix))
        ?.slice(prefix.length);
      const ended = `${task.files[0]}: its process ended with ${error?.signal ?? error?.code}`;
      resolve({
        report: writtenReport(options.out, task),
        failure: error ? (cause ?? ended) : undefined,
      });
    });
    children.add(child);
  });
}
