import { BandMatrix, sumOf } from '../../../math';

// Cubic splines with a knot at every section, as B-splines: section i has coefficients i to i + 2.
// Several splines may be interleaved in one array, `stride` apart.

export const BASIS = [1 / 6, 4 / 6, 1 / 6];

/** The integral of the squared second derivative between two knots, in their four coefficients. */
const ROUGHNESS = [
  [2, -3, 0, 1],
  [-3, 6, -3, 0],
  [0, -3, 6, -3],
  [1, 0, -3, 2],
].map((row) => row.map((entry) => entry / 6));

/** The spans of smoothing that are tried, in sections, rise by this ratio. */
const SPAN_RATIO = 1.5;
const LONGEST_SPAN = 40;

export function splineAt(coefficients: ArrayLike<number>, first: number, stride = 1): number {
  return (
    (coefficients[first] + 4 * coefficients[first + stride] + coefficients[first + 2 * stride]) / 6
  );
}

/** The covariance of two splines' values, from that of their coefficients. */
export function covarianceAt(inverse: BandMatrix, a: number, b: number, stride = 1): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      sum += BASIS[i] * BASIS[j] * inverse.at(a + i * stride, b + j * stride);
    }
  }
  return sum;
}

/** Visits every entry of one spline's roughness penalty: equation 1 of the first paper. */
export function visitRoughness(
  sections: number,
  visit: (row: number, column: number, entry: number) => void,
): void {
  for (let start = 0; start + 1 < sections; start++) {
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) visit(start + i, start + j, ROUGHNESS[i][j]);
    }
  }
}

/** The roughness weight that smooths over about `span` sections of this mean precision. */
export function weightForSpan(precisions: readonly number[], span: number): number {
  return (sumOf(precisions) / precisions.length) * span ** 4;
}

/**
 * The roughness weight under which each value is best foretold by the others (appendix B).
 * A gap is a value of no precision.
 */
export function crossValidate(
  values: readonly number[],
  precisions: readonly number[],
  shortestSpan: number,
): number {
  let best = { weight: weightForSpan(precisions, shortestSpan), score: Infinity };
  for (let span = shortestSpan; span <= LONGEST_SPAN; span *= SPAN_RATIO) {
    const weight = weightForSpan(precisions, span);
    const score = leaveOneOut(values, precisions, weight);
    if (score < best.score) best = { weight, score };
  }
  return best.weight;
}

function leaveOneOut(
  values: readonly number[],
  precisions: readonly number[],
  weight: number,
): number {
  const matrix = new BandMatrix(values.length + 2, 3);
  const right = new Float64Array(matrix.size);
  values.forEach((value, at) => {
    for (let i = 0; i < 3; i++) {
      right[at + i] += BASIS[i] * precisions[at] * value;
      for (let j = i; j < 3; j++) matrix.add(at + i, at + j, BASIS[i] * BASIS[j] * precisions[at]);
    }
  });
  visitRoughness(values.length, (row, column, entry) => {
    if (row <= column) matrix.add(row, column, weight * entry);
  });
  const coefficients = matrix.factor().solve(right);
  const inverse = matrix.inverse();
  return values.reduce((sum, value, at) => {
    const leverage = precisions[at] * covarianceAt(inverse, at, at);
    return sum + precisions[at] * ((value - splineAt(coefficients, at)) / (1 - leverage)) ** 2;
  }, 0);
}
