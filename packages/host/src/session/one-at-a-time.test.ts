import { oneAtATime } from './one-at-a-time';

test('folds the calls made during a run into one more, even after a failure', async () => {
  const errors: unknown[] = [];
  const task = jest.fn().mockRejectedValueOnce('failed').mockResolvedValue(undefined);
  const update = oneAtATime(task, (error) => errors.push(error));
  [1, 2, 3, 4].forEach(update);
  await new Promise(setImmediate);
  expect([task.mock.calls.length, errors]).toEqual([2, ['failed']]);
});
