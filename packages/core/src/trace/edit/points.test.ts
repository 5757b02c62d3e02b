import { dragPoint, keepHandEdits, setArrival, setRadius } from './points';
import { outlineOf } from '../polyline';
import { at, straightLine } from '../testing/lines';

const trunk = straightLine('trunk', at(0, 0), at(200, 0));
const middle = { lineId: 'trunk', index: 50 };

it('drags the neighbours and the branches along', () => {
  const near = straightLine('near', at(110, 0), at(110, 60), { parentId: 'trunk' });
  const far = straightLine('far', at(180, 0), at(180, 60), { parentId: 'trunk' });
  const [line, branch, other] = dragPoint([trunk, near, far], middle, at(100, -8), 20);
  expect([40, 45, 50, 55, 60].map((i) => line.points[i].y)).toEqual(
    [0, -4, -8, -4, 0].map((y) => expect.closeTo(y)),
  );
  expect(line.origin).toBe('traced');
  expect([branch.points[0].y, branch.points[30].y]).toEqual([expect.closeTo(-4), 60]);
  expect(other).toBe(far);
  expect(trunk.points[50].y).toBe(0);
});

it('blends a radius into its neighbours, and draws it', () => {
  const [line] = setRadius([trunk], middle, 6, 20);
  expect([40, 45, 50].map((i) => [line.points[i].radiusPx, line.points[i].radiusByHand])).toEqual([
    [2, undefined],
    [4, true],
    [6, true],
  ]);
  expect(outlineOf(line).map((wall) => wall[50])).toEqual([at(100, 6), at(100, -6)]);
});

it('keeps a radius above 0', () => {
  expect(setRadius([trunk], middle, -3, 20)[0].points[50].radiusPx).toBeGreaterThan(0);
});

it.each([1.2, 1.45, 3])('an arrival set to %d s leaves every other point as measured', (timeS) => {
  const [line] = setArrival([trunk], middle, timeS);
  const typed = { ...trunk.points[50], arrivalS: timeS, arrivalByHand: true as const };
  expect(line.points).toEqual(trunk.points.with(50, typed));

  const refitted = trunk.points.map((point) => ({ ...point, arrivalS: point.arrivalS + 0.1 }));
  expect(keepHandEdits(line, refitted).points).toEqual(refitted.with(50, typed));
});

it('releases an arrival', () => {
  const untimed = { ...trunk, points: trunk.points.map((point) => ({ ...point, arrivalS: null })) };
  const [released] = setArrival(setArrival([untimed], middle, 2), middle, null);
  expect(released.points).toEqual(untimed.points);
});
