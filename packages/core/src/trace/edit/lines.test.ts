import { addLine, deleteLine, joinLines, splitLine } from './lines';
import { nearestPoint } from './place';
import { at, straightLine } from '../testing/lines';

const trunk = straightLine('trunk', at(0, 0), at(100, 0));
const early = straightLine('early', at(20, 0), at(20, 40), { parentId: 'trunk' });
const late = straightLine('late', at(80, 0), at(80, 40), { parentId: 'trunk' });
const lines = [trunk, early, late];
const place = (lineId: string, index: number) => ({ lineId, index });

it('finds the nearest point within reach', () => {
  expect(nearestPoint(lines, at(22, 10.4), 3)).toEqual(place('early', 5));
  expect(nearestPoint(lines, at(24, 10), 3)).toBeNull();
});

it('adds a line, or replaces the one with its id', () => {
  expect(addLine([trunk], early)).toEqual([trunk, early]);
  expect(addLine(lines, { ...late, id: 'early' })[1].points).toBe(late.points);
});

it('frees the branches of a deleted line', () => {
  expect(deleteLine(lines, 'trunk').map((line) => 'parentId' in line)).toEqual([false, false]);
});

it('gives each part of a split line its own branches', () => {
  const result = splitLine(lines, place('trunk', 25), 'new');
  expect(
    result.map(({ id, origin, parentId, points }) => [id, origin, parentId, points.length]),
  ).toEqual([
    ['trunk', 'traced', undefined, 26],
    ['new', 'traced', undefined, 26],
    ['early', 'detected', 'trunk', 21],
    ['late', 'detected', 'new', 21],
  ]);
});

it.each([0, 50, 51])('does not split at or beyond an end (%d)', (index) => {
  expect(splitLine(lines, place('trunk', index), 'new')).toEqual(lines);
});

it('undoes a split by a join', () => {
  const split = splitLine(lines, place('trunk', 25), 'new');
  const joined = joinLines(split, place('trunk', 24), place('new', 1));
  expect(joined).toEqual([{ ...trunk, origin: 'traced' }, early, late]);
});

it.each([
  [at(110, 0), at(130, 0), 0],
  [at(130, 0), at(110, 0), 10],
])('bridges a gap in the direction of the longer line', (from, to, index) => {
  const pair = [trunk, straightLine('short', from, to)];
  const ends = [place('trunk', 50), place('short', index)];
  for (const [a, b] of [ends, ends.toReversed()]) {
    const result = joinLines(pair, a, b);
    expect(result.map(({ id }) => id)).toEqual([a.lineId]);
    expect(result[0].points).toHaveLength(66);
    result[0].points.forEach(({ x }, i) => expect(x).toBeCloseTo(2 * i));
  }
});

it('never makes a line its own ancestor', () => {
  const loop = straightLine('loop', at(20, 40), at(0, 4), { parentId: 'early' });
  const [joined] = joinLines([trunk, early, loop], place('trunk', 0), place('loop', 20));
  expect(joined.parentId).toBeUndefined();
});
