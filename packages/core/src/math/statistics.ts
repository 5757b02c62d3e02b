import quickselect from 'quickselect';

/** The standard deviation of a normal distribution, in median absolute deviations. */
export const SD_PER_MAD = 1.4826;

/** Enough for a percentile to a fraction of a percent. */
const MOST_SAMPLES = 65_536;

/** Steps of the golden ratio spread evenly, and never fall in step with an image's columns. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** At most `most` indices below `length`, spread evenly and always the same. */
export function spreadIndices(length: number, most: number): Int32Array {
  const indices = new Int32Array(Math.min(length, most));
  const stride = length / indices.length;
  for (let at = 0; at < indices.length; at++) {
    indices[at] = Math.floor(at * stride + ((at * GOLDEN_SHARE) % 1) * (stride - 1));
  }
  return indices;
}

/**
 * The values below which each of `shares` (0 to 1) of the values lie. NaN is left out, and is the
 * answer when nothing remains. Long arrays are sampled.
 */
export function percentiles(values: ArrayLike<number>, shares: readonly number[]): number[] {
  const indices = spreadIndices(values.length, MOST_SAMPLES);
  const kept = new Float64Array(indices.length);
  let count = 0;
  for (let at = 0; at < indices.length; at++) {
    const value = values[indices[at]];
    if (!Number.isNaN(value)) kept[count++] = value;
  }

  return shares.map((share) => {
    if (count === 0) return NaN;
    const rank = share * (count - 1);
    const at = Math.floor(rank);
    quickselect(kept as unknown as number[], at, 0, count - 1);
    if (rank === at) return kept[at];
    let above = Infinity;
    for (let later = at + 1; later < count; later++) if (kept[later] < above) above = kept[later];
    return kept[at] + (rank - at) * (above - kept[at]);
  });
}

/** `share` runs from 0 to 1. See `percentiles`. */
export function percentile(values: ArrayLike<number>, share: number): number {
  return percentiles(values, [share])[0];
}

export function median(values: ArrayLike<number>): number {
  return percentile(values, 0.5);
}

/** At most `most` of the items, spread evenly from the first to the last. */
export function spreadItems<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  const stride = (items.length - 1) / (most - 1);
  const kept: T[] = [];
  for (let at = 0; at < most; at++) kept.push(items[Math.round(at * stride)]);
  return kept;
}

/** The normal curve, with a peak of 1, so many standard deviations from its middle. */
export const bell = (sds: number): number => Math.exp(-(sds ** 2) / 2);
