import { arteriesAndVeins } from './phases';

const strandsAt = (count: number, startS: number) =>
  Array.from({ length: count }, (_, at) => [{ arrivalS: startS + (0.5 * at) / count }] as never);

test.each([
  ['a later phase is veins', [...strandsAt(60, 1), ...strandsAt(40, 4)], [60, 40]],
  [
    'a catheter that fills long before is no phase',
    [...strandsAt(3, -9), ...strandsAt(97, 2)],
    [100, 0],
  ],
])('%s', (_, strands, counts) => {
  expect(arteriesAndVeins(strands).map(({ length }) => length)).toEqual(counts);
});
