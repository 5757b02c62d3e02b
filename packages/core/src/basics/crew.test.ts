import { Crew } from './crew';
import { poolOf } from './pool';

/** A leader, and a follower that goes through the same loops before it or after it. */
function pair() {
  let follower;
  const leader = Crew.withRoomFor(1).enlist({ size: 1 }, async (_, ledger) => {
    follower = new Crew(ledger, true);
  });
  return { leader, follower };
}

test('a part is worked out once, and both threads get it', () => {
  const { leader, follower } = pair();
  const work = jest.fn((item) => [item, item / 3]);
  const first = follower.map([1, 2, 3], work);
  expect(leader.map([1, 2, 3], work).map((numbers) => [...numbers])).toEqual(first);
  expect(work).toHaveBeenCalledTimes(3);
});

test('the leader does a part that a follower has failed at', () => {
  const { leader, follower } = pair();
  const failing = () => {
    throw new RangeError('out of memory');
  };
  expect(() => follower.map([1, 2], failing)).toThrow('out of memory');
  expect(leader.map([1, 2], (item) => [item])).toEqual([[1], [2]]);
});

test('a follower stops once it is dismissed, and the leader goes on', () => {
  const { leader, follower } = pair();
  leader.dismiss();
  expect(() => follower.map([1], (item) => [item])).toThrow();
  expect(leader.map([1], (item) => [item])).toEqual([[1]]);
});

test('a pool starts a thread only while all are busy, up to its size', async () => {
  const start = jest.fn(() => ({ run: async () => 'there', ended: new Promise(() => undefined) }));
  const pool = poolOf({ task: () => 'here' }, 4, start);
  await pool.task();
  await pool.task();
  expect(start).toHaveBeenCalledTimes(1);
  expect(await Promise.all([1, 2, 3, 4].map(() => pool.task()))).toEqual(Array(4).fill('there'));
  expect(start).toHaveBeenCalledTimes(3);
  expect(poolOf({}, 1, start)).toBeUndefined();
});
