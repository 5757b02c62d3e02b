import fc from 'fast-check';
import { createView, project } from './view';
import { epipolarLine, separationDeg, triangulate } from './epipolar';
import { pixelDistance } from './vector';
import { anyCArm, anyPoint, cArm, closeTo, SEEDED, SIZE } from './testing/geometries';

const frontal = createView(cArm(0, 0), SIZE);
const lateral = createView(cArm(90, 0), SIZE);
const anyView = anyCArm.map((geometry) => createView(geometry, SIZE));
const anyPair = fc.tuple(anyView, anyView).filter(([a, b]) => separationDeg(a, b) > 5);

test.each([
  [90, 0, 90],
  [180, 0, 0],
  [-150, 0, 30],
  [0, 25, 25],
])('a view at %d°, %d° is %d° from the frontal', (primary, secondary, expected) => {
  expect(separationDeg(frontal, createView(cArm(primary, secondary), SIZE))).toBeCloseTo(expected);
});

describe('triangulate', () => {
  test('finds any point again from any two views', () => {
    fc.assert(
      fc.property(anyPair, anyPoint, ([a, b], point) => {
        const found = triangulate(a, project(a, point), b, project(b, point));
        expect(found).toEqual({ point: closeTo(point), gapMm: expect.closeTo(0, 6) });
      }),
      SEEDED,
    );
  });

  test('needs to know that a lateral is flipped, since the rays meet either way', () => {
    const [inFrontal, inFlipped] = [
      { x: 560.2805, y: 365.1585 },
      { x: 610.2654, y: 363.3519 },
    ];
    const flipped = createView(cArm(90, 0, ['A', 'F']), SIZE);
    expect(triangulate(frontal, inFrontal, flipped, inFlipped)?.point).toEqual(
      closeTo([10, -20, 30], 3),
    );
    expect(triangulate(frontal, inFrontal, lateral, inFlipped)?.point).toEqual(
      closeTo([9.5, 20, 29.3], 0),
    );
  });

  test('gives null for parallel rays', () => {
    expect(triangulate(frontal, { x: 3, y: 4 }, frontal, { x: 3, y: 4 })).toBeNull();
  });
});

describe('epipolarLine', () => {
  test("passes through the point's image in the other view", () => {
    fc.assert(
      fc.property(anyPair, anyPoint, ([a, b], point) => {
        const [start, end] = epipolarLine(a, project(a, point), b) ?? [];
        if (!start || !end) throw new Error('The line misses the image');
        const seen = project(b, point);
        expect(pixelDistance(start, seen) + pixelDistance(seen, end)).toBeCloseTo(
          pixelDistance(start, end),
          6,
        );
      }),
      SEEDED,
    );
  });

  test('is null where it misses the image', () => {
    const narrow = createView(cArm(90, 0), { rows: 64, columns: 64 });
    expect(epipolarLine(frontal, { x: 500, y: 0 }, narrow)).toBeNull();
  });
});
