import type { SubtractedRun } from '../subtracted-run';
import { curveAt } from './curve';

const frames = [
  { levels: new Int16Array(6), unit: 0 },
  { levels: Int16Array.of(2, 4, 6, 8, 10, 18), unit: 0.5 },
];
const run = { rows: 2, columns: 3, timesS: [0, 0.5], frames } as unknown as SubtractedRun;

test('a radius of 0 reads the pixel under the point', () => {
  expect(curveAt(run, { x: 1.7, y: 0.2 }, 0)).toEqual({ timesS: [0, 0.5], values: [0, 3] });
});

test('a disc is averaged over its part inside the image', () => {
  expect(curveAt(run, { x: 2, y: 0 }, 1)?.values[1]).toBeCloseTo((2 + 3 + 9) / 3);
});

test('there is no curve outside the image or without timing', () => {
  expect(curveAt(run, { x: 9, y: 0 }, 2)).toBeNull();
  expect(curveAt({ ...run, timesS: null }, { x: 1, y: 1 }, 0)).toBeNull();
});
