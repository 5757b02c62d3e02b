import { LeastSquares } from './least-squares';

const ITSELF = [1];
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
  const fit = new LeastSquares(values.length, order);
  values.forEach((value, at) => fit.observe(at, ITSELF, value, weights[at] + LEAST_WEIGHT));
  for (let start = 0; start + order < values.length; start++)
    fit.observe(start, DIFFERENCES[order], 0, stiffness);
  const solved = fit.solve();
  return values.map((_, at) => solved[at]);
}

/** Each value replaced by the mean of those within `reach` places of it. */
export function runningMean(values: readonly number[], reach: number): number[] {
  const sums = [0];
  values.forEach((value, at) => sums.push(sums[at] + value));
  return values.map((_, at) => {
    const [from, to] = [Math.max(0, at - reach), Math.min(values.length, at + reach + 1)];
    return (sums[to] - sums[from]) / (to - from);
  });
}
