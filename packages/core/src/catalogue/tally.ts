/** The mean and variance of each of several numbers. Whole sums stay exact however often they grow. */
export interface Tally {
  count: number;
  sums: number[];
  /** Of the squared deviations from the mean; empty until there are two samples. */
  squares: number[];
}

export const NO_SAMPLES: Tally = { count: 0, sums: [], squares: [] };

/** Welford's update. The sample is rounded, so give it in units fine enough for that. */
export function withSample({ count, sums, squares }: Tally, sample: readonly number[]): Tally {
  // `|| 0` turns -0, which JSON cannot hold, into 0.
  const values = sample.map((value) => Math.round(value) || 0);
  if (!count) return { count: 1, sums: values, squares: [] };
  return {
    count: count + 1,
    sums: values.map((value, at) => sums[at] + value),
    squares: values.map((value, at) =>
      Math.round((squares[at] ?? 0) + ((value - sums[at] / count) ** 2 * count) / (count + 1)),
    ),
  };
}

export const meansOf = ({ count, sums }: Tally): number[] => sums.map((sum) => sum / count);

/** `guess` counts as one more sample, so that a thing seen once is not taken as exact. */
export function varianceAt({ count, squares }: Tally, at: number, guess: number): number {
  return ((squares[at] ?? 0) + guess) / count;
}
