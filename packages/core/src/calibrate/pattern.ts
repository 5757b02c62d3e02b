import { floatImage, type FloatImage } from '../image';
import type { Profile } from './profile';

export const T = { trend: 3, loud: 10, quiet: 0.05, memory: 0.5, power: 0.3, env: 0 };

/**
 * The fine detail of a profile, evened out so that faint branches count as much as the trunk and
 * gain and saturation hardly matter. Its squares sum to 1, so a dot product is a correlation.
 */
export function patternOf(profile: Profile): FloatImage {
  const { rows, columns, seen } = profile;
  const pattern = compressed(profile);
  const { values } = pattern;
  const trend = smoothRows(values, columns, T.trend);
  const cover = smoothRows(seen, 1, T.trend);
  const energy = new Float32Array(rows);
  let total = 0;
  for (let row = 0, at = 0; row < rows; row++) {
    const trendShare = seen[row] && seen[row] / cover[row];
    let previous = 0;
    for (const end = at + columns; at < end; at++) {
      const detail = values[at] - trendShare * trend[at];
      values[at] = detail - T.memory * previous;
      energy[row] += values[at] * values[at];
      previous = detail;
    }
    total += energy[row];
  }
  if (total === 0) return pattern;
  const loudness = smoothRows(energy, 1, T.loud);
  const quiet = (T.quiet * total) / rows;
  let evened = 0;
  for (let row = 0; row < rows; row++) evened += energy[row] / (loudness[row] + quiet);
  for (let row = 0, at = 0; row < rows; row++) {
    const weight = 1 / Math.sqrt((loudness[row] + quiet) * evened);
    for (const end = at + columns; at < end; at++) values[at] *= weight;
  }
  return pattern;
}

/** The correlation of two patterns, once the second has moved on by `byRows`. */
export function correlation(first: FloatImage, second: FloatImage, byRows = 0): number {
  const a = first.values;
  const b = second.values;
  const shift = byRows * first.columns;
  const end = Math.min(a.length, a.length + shift);
  let sum = 0;
  for (let at = Math.max(0, shift); at < end; at++) sum += a[at] * b[at - shift];
  return sum;
}

/** Like a square root, but straight near zero, where a root would blow up the noise. */
export function compressed(profile: Profile): FloatImage {
  const { rows, columns, values, seen } = profile;
  let total = 0;
  for (let at = 0; at < values.length; at++) total += Math.abs(values[at]);
  const knee = (T.power * total) / values.length || 1;
  const result = floatImage(profile);
  for (let row = 0, at = 0; row < rows; row++) {
    for (const end = at + columns; at < end; at++) {
      result.values[at] = (seen[row] * values[at]) / Math.sqrt(Math.abs(values[at]) + knee);
    }
  }
  return result;
}

/** An exponential blur down each column, whose cost does not depend on its reach. */
function smoothRows(image: Float32Array, columns: number, reachRows: number): Float32Array {
  const values = image.slice();
  const kept = Math.exp(-1 / reachRows);
  for (let at = columns; at < values.length; at++) {
    values[at] += kept * (values[at - columns] - values[at]);
  }
  for (let at = values.length - columns - 1; at >= 0; at--) {
    values[at] += kept * (values[at + columns] - values[at]);
  }
  return values;
}
