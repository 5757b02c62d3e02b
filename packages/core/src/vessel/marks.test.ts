import { centimetreMarks } from './marks';
import { parseSwc } from './swc';

test('marks follow the true length round a corner and into each branch', () => {
  const swc = ['1 0 0 0 0 1 -1', '2 0 15 0 0 1 1', '3 0 15 17 0 1 2', '4 0 15 0 6 1 2'];
  const marks = centimetreMarks(parseSwc(swc.join('\n'), 'tree'));
  expect(marks.map((mark) => [mark.centimetres, mark.position, mark.isOnLongest])).toEqual(
    expect.arrayContaining([
      [1, [10, 0, 0], true],
      [2, [15, 5, 0], true],
      [3, [15, 15, 0], true],
      [2, [15, 0, 5], false],
    ]),
  );
  expect(marks).toHaveLength(4);
});
