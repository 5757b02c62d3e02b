/** A line is cut where that removes this much squared error, in s² summed over its points. */
const MIN_GAIN_S2 = 0.08;
/** Each part of a cut line has at least this many points. */
const MIN_POINTS = 10;

/**
 * Where a line's arrivals stop running one way: it has followed two branches of a fork, or slipped
 * onto another vessel. The indices come in order.
 */
export function findTurningPoints(arrivalsS: readonly number[]): number[] {
  const count = arrivalsS.length;
  const before = monotoneErrors(arrivalsS);
  const after = monotoneErrors(arrivalsS.toReversed());
  let [cut, bestGain] = [0, MIN_GAIN_S2];
  for (let i = MIN_POINTS; i < count - MIN_POINTS; i++) {
    const gain = before[count - 1] - before[i] - after[count - 2 - i];
    if (gain > bestGain) [cut, bestGain] = [i, gain];
  }
  if (cut === 0) return [];
  return [
    ...findTurningPoints(arrivalsS.slice(0, cut + 1)),
    cut,
    ...findTurningPoints(arrivalsS.slice(cut + 1)).map((i) => i + cut + 1),
  ];
}

/** For the values up to each index, the squared error of the best rising or falling fit. */
function monotoneErrors(values: readonly number[]): number[] {
  const falling = risingErrors(values.map((value) => -value));
  return risingErrors(values).map((error, i) => Math.min(error, falling[i]));
}

/** Isotonic regression by pooling adjacent violators. */
function risingErrors(values: readonly number[]): number[] {
  const pools: { mean: number; count: number }[] = [];
  let error = 0;
  return values.map((value) => {
    let pool = { mean: value, count: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      const count = last.count + pool.count;
      error += ((last.count * pool.count) / count) * (last.mean - pool.mean) ** 2;
      pool = { mean: (last.mean * last.count + pool.mean * pool.count) / count, count };
      pools.pop();
    }
    pools.push(pool);
    return error;
  });
}
