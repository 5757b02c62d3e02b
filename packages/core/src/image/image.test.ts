import { blurKnown, gaussianBlur } from './blur';
import { enlarge, shrink } from './resize';
import { floatImage, sampleBilinear, type FloatImage } from './float-image';
import { percentiles, spreadItems } from '../math';
import { removeRidges } from './morphology';

function draw(
  columns: number,
  rows: number,
  valueAt: (x: number, y: number) => number,
): FloatImage {
  const values = new Float32Array(rows * columns);
  return floatImage(
    { rows, columns },
    values.map((_, at) => valueAt(at % columns, Math.floor(at / columns))),
  );
}

test('sampling interpolates, and continues the edge', () => {
  const image = draw(3, 2, (x, y) => x + 10 * y);
  expect(sampleBilinear(image, 1.25, 0.5)).toBeCloseTo(6.25);
  expect(sampleBilinear(image, 7, 9)).toBe(12);
  expect(sampleBilinear(image, -3, 1)).toBe(10);
});

test('a blurred point keeps its mass and has the asked width both ways', () => {
  const { values } = gaussianBlur(
    draw(31, 21, (x, y) => Number(x === 15 && y === 10)),
    2,
  );
  const weighted = (weight: (at: number) => number): number =>
    values.reduce((sum, value, at) => sum + value * weight(at), 0);
  expect(weighted(() => 1)).toBeCloseTo(1, 5);
  expect(weighted((at) => ((at % 31) - 15) ** 2)).toBeCloseTo(4, 0);
  expect(weighted((at) => (Math.floor(at / 31) - 10) ** 2)).toBeCloseTo(4, 0);
});

test('blurring the known pixels fills a hole, and does not darken the edge', () => {
  const { values } = blurKnown(
    draw(5, 4, (x) => (x === 2 ? NaN : 7)),
    3,
  );
  for (const value of values) expect(value).toBeCloseTo(7, 4);
});

test('shrinking averages the squares, also those that the edge cuts', () => {
  const small = shrink(
    draw(5, 3, (x, y) => x + 10 * y),
    2,
  );
  expect(small).toMatchObject({ rows: 2, columns: 3 });
  expect([...small.values]).toEqual([5.5, 7.5, 9, 20.5, 22.5, 24]);
});

test('enlarging puts a shrunk slope back in its place', () => {
  const slope = draw(16, 12, (x, y) => x + 10 * y);
  expect(enlarge(shrink(slope, 4), 4, slope).values[5 * 16 + 7]).toBeCloseTo(57, 4);
});

test('a narrow ridge is removed; a wide one, a step and NaN stay', () => {
  const row = [0, 0, 5, 5, 0, 0, 3, 3, 3, 0, 1, 2, NaN, 2];
  const { values } = removeRidges(
    draw(row.length, 4, (x) => row[x]),
    1,
  );
  expect([...values.slice(0, row.length)]).toEqual([0, 0, 0, 0, 0, 0, 3, 3, 3, 0, 1, 2, NaN, 2]);
});

test('percentiles interpolate, and leave NaN out', () => {
  expect(percentiles([4, NaN, 1, 2, 3], [0, 0.5, 1])).toEqual([1, 2.5, 4]);
  expect(percentiles([NaN], [0.5])).toEqual([NaN]);
});

test("a large image's percentile is not fooled by a pattern in its columns", () => {
  const [share] = percentiles(draw(1024, 1024, (x) => Number(x % 16 === 0)).values, [0.5]);
  expect(share).toBe(0);
});

test('spread items include both ends', () => {
  expect(spreadItems([0, 1, 2, 3, 4, 5, 6], 3)).toEqual([0, 3, 6]);
});
