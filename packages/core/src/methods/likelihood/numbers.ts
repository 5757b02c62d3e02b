/** The median of the absolute value of a normal variable, in standard deviations. */
const MEDIAN_ABSOLUTE_SDS = 0.6745;

/** Enough values to place a quantile well; sorting more only costs time. */
const MOST_VALUES = 1000;

/** The value below which this share of the known (not NaN) values lie; 0 if none is known. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const all = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) all[count++] = values[i];
  const kept = Math.min(count, MOST_VALUES);
  for (let i = 0; i < kept; i++) all[i] = all[Math.floor((i * count) / kept)];
  return kept ? all.subarray(0, kept).sort()[Math.round(share * (kept - 1))] : 0;
}

/** The standard deviation behind these absolute errors, unmoved by outliers. */
export function robustSpread(absoluteErrors: ArrayLike<number>): number {
  return quantile(absoluteErrors, 0.5) / MEDIAN_ABSOLUTE_SDS;
}

/** Math.max without a branch, for loops in which the processor cannot predict one. */
export function larger(a: number, b: number): number {
  return (a + b + Math.abs(a - b)) / 2;
}
