import { colourRanges } from './colour-ranges';

const clock = (clockId: string, startS = 0) => ({ clockId, startS, hasSeconds: true });
const OWN = [
  [1, 3],
  [2.5, 5],
] as const;

test('planes on one clock share one scale, moved by their starts', () => {
  expect(colourRanges('arrivalS', OWN, [clock('a'), clock('a', -1)])).toEqual([
    { legend: [1, 4], painted: [1, 4] },
    { legend: [1, 4], painted: [2, 5] },
  ]);
});

test('separate injections have a scale each for moments, and share that of durations', () => {
  const legends = (quantity) =>
    colourRanges(quantity, OWN, [clock('a'), clock('b')]).map(({ legend }) => legend);
  expect(legends('timeToPeakS')).toEqual(OWN);
  expect(legends('widthS')).toEqual([
    [1, 5],
    [1, 5],
  ]);
});

test('a plane without a map has no legend', () => {
  expect(colourRanges('peak', [null, OWN[1]], [clock('a'), clock('b')])).toEqual([
    null,
    { legend: OWN[1], painted: OWN[1] },
  ]);
});
