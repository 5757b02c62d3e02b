import { distance, pointsBetween } from '../geometry';
import { reverse, wayUp } from './forest';
import { pruned, stretchesOf, type Station } from './graph';
import { linkBothWays, linkPoints } from './link';

const at = (x: number, y = 0): Station => ({ position: [x, y, 0], radiusMm: 1 });
const between = (a: Station, b: Station) =>
  pointsBetween(a.position, b.position, Math.round(distance(a.position, b.position))).map(
    (position) => ({ position, radiusMm: 1 }),
  );
const placesOf = (nodes: Station[]) => nodes.map(({ position: [x, y] }) => `${x},${y}`).join(' ');

test('the cheapest links are made, with points across each gap and the heaviest branch first', () => {
  const points = [at(0), at(0, 1), at(3)];
  const links = [
    { from: -1, to: 0, cost: 0 },
    { from: 0, to: 1, cost: 1 },
    { from: 0, to: 2, cost: 2, chance: 0.6 },
    { from: 1, to: 2, cost: 3 },
  ];
  const graph = linkPoints(points, links, ({ from, to }) =>
    between(points[from], points[to]),
  ).toGraph(() => 1);
  expect(stretchesOf(graph).map(placesOf)).toEqual(['0,0 1,0 2,0 3,0', '0,1']);
  expect(graph.nodes.map(({ linkChance }) => linkChance ?? 1)).toEqual([1, 0.6, 0.6, 0.6, 1]);
  expect(placesOf(pruned(graph, (_, node) => node !== 2).nodes)).toBe('0,0 1,0 0,1');
});

test('without a flow no ring is closed, and a tree can be rooted at any of its ends', () => {
  const stretches = [
    [at(0), at(1), at(2)],
    [at(1, 2), at(1, 3)],
    [at(9), at(10)],
  ];
  const bridges = [
    { from: 3, to: 1, cost: 1 },
    { from: 4, to: 2, cost: 2 },
  ];
  const forest = linkBothWays(stretches, bridges, between);
  const ways = forest.roots().flatMap((root) => forest.waysFromEnds(root));
  expect(ways.map(placesOf).sort()).toEqual([
    '0,0 1,0',
    '1,3 1,2 1,1 1,0',
    '10,0 9,0',
    '2,0 1,0',
    '9,0 10,0',
  ]);
  reverse(wayUp(forest.knots[4]));
  expect(placesOf(forest.toGraph(() => 1).nodes.slice(0, 4))).toBe('1,3 1,2 1,1 1,0');
});
