import { smooth } from './smooth';

test('first differences pull two values together', () => {
  const [a, b] = smooth([0, 3], [1, 1], 1, 1);
  expect(a).toBeCloseTo(1);
  expect(b).toBeCloseTo(2);
});

test('second differences carry a line through values that have no weight', () => {
  const line = smooth([1, 3, 99, -99, 9, 99], [1, 1, 0, 0, 1, 0], 10, 2);
  [1, 3, 5, 7, 9, 11].forEach((value, at) => expect(line[at]).toBeCloseTo(value));
});
