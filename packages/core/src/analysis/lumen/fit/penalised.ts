import { BandMatrix } from '../../../math';
import { BASIS, visitRoughness } from './spline';

/** One sight's or prior's part of the normal equations. */
export interface Term {
  section: number;
  /** After the section's parameters come this many shared ones, from `firstShared` on. */
  firstShared: number;
  sharedCount: number;
  /** Square, row by row. */
  precision: Float64Array;
  pull: Float64Array;
}

export interface Problem {
  terms: readonly Term[];
  /** The splines' present coefficients, interleaved, and each spline's roughness weight. */
  coefficients: Float64Array;
  weights: readonly number[];
  /** A prior for each shared parameter. */
  shared: { precision: number; pull: number }[];
}

export interface Step {
  coefficients: Float64Array;
  shared: Float64Array;
  /** Factored; its inverse is the coefficients' covariance. */
  matrix: BandMatrix;
}

/**
 * The change of all splines and shared parameters at once that minimises the linearised misfit
 * plus the roughness: equation 6 of the second paper. The matrix is a band with a border.
 */
export function penalisedStep({ terms, coefficients, weights, shared }: Problem): Step {
  const count = weights.length;
  const matrix = new BandMatrix(coefficients.length, 3 * count);
  const right = new Float64Array(coefficients.length);
  const borders = shared.map(() => new Float64Array(coefficients.length));
  const corner = new BandMatrix(shared.length);
  const sharedRight = shared.map(({ pull }) => pull);
  shared.forEach(({ precision }, at) => corner.add(at, at, precision));

  for (const { section, firstShared, sharedCount, precision, pull } of terms) {
    const size = count + sharedCount;
    for (let i = 0; i < 3; i++) {
      for (let a = 0; a < count; a++) {
        const row = (section + i) * count + a;
        right[row] += BASIS[i] * pull[a];
        for (let j = i; j < 3; j++) {
          for (let b = j === i ? a : 0; b < count; b++) {
            const entry = BASIS[i] * BASIS[j] * precision[a * size + b];
            matrix.add(row, (section + j) * count + b, entry);
          }
        }
        for (let b = 0; b < sharedCount; b++) {
          borders[firstShared + b][row] += BASIS[i] * precision[a * size + count + b];
        }
      }
    }
    for (let a = 0; a < sharedCount; a++) {
      sharedRight[firstShared + a] += pull[count + a];
      for (let b = a; b < sharedCount; b++) {
        corner.add(firstShared + a, firstShared + b, precision[(count + a) * size + count + b]);
      }
    }
  }
  weights.forEach((weight, spline) => {
    visitRoughness(coefficients.length / count - 2, (i, j, entry) => {
      const [row, column] = [i * count + spline, j * count + spline];
      right[row] -= weight * entry * coefficients[column];
      if (row <= column) matrix.add(row, column, weight * entry);
    });
  });

  const change = matrix.factor().solve(right);
  const responses = borders.map((border) => matrix.solve(border));
  borders.forEach((border, a) => {
    sharedRight[a] -= inner(border, change);
    for (let b = a; b < borders.length; b++) corner.add(a, b, -inner(border, responses[b]));
  });
  const sharedChange = corner.factor().solve(sharedRight);
  responses.forEach((response, a) => {
    for (let at = 0; at < change.length; at++) change[at] -= sharedChange[a] * response[at];
  });
  return { coefficients: change, shared: sharedChange, matrix };
}

function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
