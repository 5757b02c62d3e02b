import { cheapestPath, columnOf, viterbi, type Column } from './viterbi';

const OWN = [
  [0, 3],
  [2, 1],
  [0, 3],
  [5, 4],
];

const columnsFor = (changeCost: number) =>
  viterbi<Column>(OWN.length, (step, before) => {
    const column = columnOf(2);
    for (const state of [0, 1]) {
      const totals = [0, 1].map(
        (from) => before && before.costs[from] + (from === state ? 0 : changeCost),
      );
      if (before) column.from[state] = totals[0] <= totals[1] ? 0 : 1;
      column.costs[state] = OWN[step][state] + (before ? Math.min(...totals) : 0);
    }
    return column;
  });

test('a path changes state only where that pays', () => {
  expect(cheapestPath(columnsFor(0))).toEqual({ cost: 5, first: 0, states: [0, 1, 0, 1] });
  expect(cheapestPath(columnsFor(2))).toEqual({ cost: 7, first: 0, states: [0, 0, 0, 0] });
});

test('with a cost for ending it may stop early', () => {
  expect(cheapestPath(columnsFor(2), (step) => -3 * step).states).toEqual([0, 0, 0]);
});
