const DIFFERENCES = { 1: [-1, 1], 2: [1, -2, 1] } as const;

/** Keeps the system solvable where no value has any weight. */
const LEAST_WEIGHT = 1e-6;

/**
 * Whittaker's smoother: the values nearest to the given ones, by their weights, when each first or
 * second difference costs `stiffness` times its square.
 */
export function smooth(
  values: readonly number[],
  weights: readonly number[],
  stiffness: number,
  order: 1 | 2,
): number[] {
  const count = values.length;
  // The upper half of a symmetric band matrix: the diagonal and the two entries right of it.
  const band = new Float64Array(3 * count);
  const result = values.map((value, at) => value * (band[3 * at] = weights[at] + LEAST_WEIGHT));
  const difference = DIFFERENCES[order];
  for (let start = 0; start + order < count; start++) {
    for (let i = 0; i <= order; i++) {
      for (let j = i; j <= order; j++) {
        band[3 * (start + i) + j - i] += stiffness * difference[i] * difference[j];
      }
    }
  }
  for (let row = 0; row < count; row++) {
    for (let below = 1; below <= 2 && row + below < count; below++) {
      const factor = band[3 * row + below] / band[3 * row];
      for (let j = below; j <= 2; j++)
        band[3 * (row + below) + j - below] -= factor * band[3 * row + j];
      result[row + below] -= factor * result[row];
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    for (let j = 1; j <= 2 && row + j < count; j++)
      result[row] -= band[3 * row + j] * result[row + j];
    result[row] /= band[3 * row];
  }
  return result;
}
