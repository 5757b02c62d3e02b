import { PointIndex } from './point-index';
import { distance } from './vector';

test.each([
  ['a small box', 10],
  ['one whose cells wrap round', 400],
])('finds what a plain search does, in %s', (_, sideMm) => {
  const items = Array.from({ length: 3000 }, (_, at) => ({
    position: [0.7549, 0.5698, 0.3137].map((step) => (((at * step) % 1) - 0.5) * sideMm),
  }));
  const index = PointIndex.of(items, 2);
  const reachMm = sideMm / 8;
  for (const centre of [[0, 0, 0], items[7].position, [0.55 * sideMm, 0, 0]]) {
    const plain = [...items.keys()].filter((at) => distance(items[at].position, centre) <= reachMm);
    expect(plain).not.toEqual([]);
    expect(index.near(centre, reachMm).sort((a, b) => a - b)).toEqual(plain);
  }
  expect(PointIndex.of([], 2).near([0, 0, 0], 5)).toEqual([]);
});
