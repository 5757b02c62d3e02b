import { mergeDetected } from './merge-detected';
import { at, straightLine } from '../testing/lines';

const own = straightLine('own', at(0, 0), at(100, 0), { origin: 'traced' });

it("replaces untouched detected lines and keeps the user's", () => {
  const old = straightLine('old', at(0, 50), at(100, 50));
  const crossing = straightLine('crossing', at(50, -40), at(50, 40));
  expect(mergeDetected([own, old], [crossing])).toEqual([own, crossing]);
  expect(mergeDetected([], [crossing])).toEqual([crossing]);
});

it("skips a line that the user's covers, and hands over its branches", () => {
  const same = straightLine('same', at(0, 1), at(100, 1));
  const branch = straightLine('branch', at(50, 1), at(50, 61), { parentId: 'same' });
  expect(mergeDetected([own], [same, branch])).toEqual([own, { ...branch, parentId: 'own' }]);
});

it("keeps the part that goes on beyond the user's line, under an id of its own", () => {
  const [, rest, ...others] = mergeDetected([own], [straightLine('own', at(0, 0), at(200, 0))]);
  expect(others).toEqual([]);
  expect(rest).toMatchObject({ id: 'own.2', parentId: 'own' });
  expect([rest.points[0].x, rest.points.at(-1)?.x]).toEqual([104, 200]);
});

it('changes nothing when repeated', () => {
  const detected = [straightLine('long', at(-60, 0), at(200, 0))];
  const merged = mergeDetected([own], detected);
  expect(merged).toHaveLength(3);
  expect(mergeDetected(merged, detected)).toEqual(merged);
});
