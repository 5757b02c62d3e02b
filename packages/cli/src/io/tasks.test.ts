import { availableParallelism } from 'node:os';
import { threadsArguments } from './tasks';

test('jobs divide the threads among them, and each gets at least one', () => {
  const cores = availableParallelism();
  expect(threadsArguments(3, 3 * (cores + 1))).toEqual(['--threads', `${cores + 1}`]);
  expect(threadsArguments(cores + 5)).toEqual(cores > 1 ? ['--threads', '1'] : []);
});

test('a lone job counts the cores of the machine that runs it', () => {
  expect(threadsArguments(1)).toEqual([]);
});
