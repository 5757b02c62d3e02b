/** A figure, and the range that holds its true value 19 times in 20. */
export interface Estimate {
  value: number;
  interval95: [low: number, high: number];
}

export const SDS_IN_95 = 1.96;

/** From a normal error. The interval stops at what is possible. */
export function estimate(value: number, sd: number, lowest = 0, highest = Infinity): Estimate {
  const reach = SDS_IN_95 * sd;
  return { value, interval95: [Math.max(lowest, value - reach), Math.min(highest, value + reach)] };
}

/** Through a function that only rises. */
export function mapEstimate(
  { value, interval95: [low, high] }: Estimate,
  rising: (value: number) => number,
): Estimate {
  return { value: rising(value), interval95: [rising(low), rising(high)] };
}
