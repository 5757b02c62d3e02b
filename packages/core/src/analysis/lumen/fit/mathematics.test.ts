import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { Random } from '../../../phantom';
import { axesOf, outlineOf } from './ellipse';
import { penalisedStep } from './penalised';
import { BASIS, crossValidate, visitRoughness, weightForSpan } from './spline';

const SEEDED = { seed: 1 };
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

describe('an ellipse', () => {
  const ellipses = fc.tuple(
    between(-2, 2),
    between(-2, 2),
    between(0.3, 4),
    between(-1, 1),
    between(-1, 1),
  );

  test('casts the shadow of its rim from any side, and its chords keep its area', () => {
    fc.assert(
      fc.property(ellipses, between(0, Math.PI), (parameters, turn) => {
        const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
        const outline = outlineOf(parameters, 0, [cos, sin, -sin, cos]);
        const { majorMm, minorMm, angle } = axesOf(parameters);
        const shadow = Array.from({ length: 2000 }, (_, at) => {
          const [u, v] = [
            majorMm * Math.cos((Math.PI * at) / 1000),
            minorMm * Math.sin((Math.PI * at) / 1000),
          ];
          const x = parameters[0] + u * Math.cos(angle) - v * Math.sin(angle);
          const y = parameters[1] + u * Math.sin(angle) + v * Math.cos(angle);
          return x * cos + y * sin;
        });
        expect(outline.offsetMm + outline.halfWidthMm).toBeCloseTo(Math.max(...shadow), 3);
        expect(outline.offsetMm - outline.halfWidthMm).toBeCloseTo(Math.min(...shadow), 3);
        expect(outline.halfWidthMm * outline.halfDepthMm).toBeCloseTo(parameters[2] ** 2, 9);
      }),
      SEEDED,
    );
  });
});

describe('a spline', () => {
  function roughnessOf(coefficients: number[]): number {
    let sum = 0;
    visitRoughness(
      coefficients.length - 2,
      (i, j, entry) => (sum += entry * coefficients[i] * coefficients[j]),
    );
    return sum;
  }

  test('is as rough as its squared second derivative', () => {
    fc.assert(
      fc.property(
        between(-3, 3),
        between(-3, 3),
        between(-1, 1),
        fc.integer({ min: 2, max: 12 }),
        (a, b, c, sections) => {
          const parabola = Array.from({ length: sections + 2 }, (_, x) => a + b * x + c * x * x);
          expect(roughnessOf(parabola)).toBeCloseTo((2 * c) ** 2 * (sections - 1), 8);
        },
      ),
      SEEDED,
    );
  });

  test('is smoothed much where there is only noise, and little through a narrowing', () => {
    const random = new Random(1);
    const precisions = Array(80).fill(1 / 0.05 ** 2);
    const even = precisions.map(() => 3 + 0.05 * random.normal());
    const narrowed = even.map((mm, at) => mm - 1.5 * Math.exp(-(((at - 40) / 4) ** 2)));
    expect(crossValidate(even, precisions, 1)).toBeGreaterThan(weightForSpan(precisions, 5));
    expect(crossValidate(narrowed, precisions, 1)).toBeLessThan(weightForSpan(precisions, 2));
  });
});

test('the banded step is the solution of the whole normal equations', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 7 }), (seed, sections) => {
      const random = new Random(seed + 1);
      const draw = (length: number) => Array.from({ length }, () => random.normal());
      const [weights, shared] = [[0.5, 3], [{ precision: 2, pull: 0.3 }]];
      const coefficients = Float64Array.from(draw(2 * (sections + 2)));
      const size = coefficients.length + 1;
      const [whole, right] = [Matrix.zeros(size, size), Matrix.zeros(size, 1)];
      whole.set(size - 1, size - 1, 2);
      right.set(size - 1, 0, 0.3);

      const terms = Array.from({ length: sections }, (_, section) => {
        const factors = Matrix.from1DArray(5, 3, draw(15));
        const [precision, pull] = [factors.transpose().mmul(factors), draw(3)];
        const reads = Matrix.zeros(3, size).set(2, size - 1, 1);
        for (const spline of [0, 1])
          BASIS.forEach((share, at) => reads.set(spline, 2 * (section + at) + spline, share));
        whole.add(reads.transpose().mmul(precision).mmul(reads));
        right.add(reads.transpose().mmul(Matrix.columnVector(pull)));
        return { section, firstShared: 0, sharedCount: 1, precision: precision.to1DArray(), pull };
      });
      weights.forEach((weight, spline) =>
        visitRoughness(sections, (i, j, entry) => {
          const [row, column] = [2 * i + spline, 2 * j + spline];
          whole.set(row, column, whole.get(row, column) + weight * entry);
          right.set(row, 0, right.get(row, 0) - weight * entry * coefficients[column]);
        }),
      );

      const step = penalisedStep({ terms, coefficients, weights, shared });
      const expected = solve(whole, right).to1DArray();
      [...step.coefficients, ...step.shared].forEach((value, at) =>
        expect(value).toBeCloseTo(expected[at], 6),
      );
    }),
    { ...SEEDED, numRuns: 30 },
  );
});
