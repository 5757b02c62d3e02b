import type { Profile } from './profile';

/** Slower changes are the tree's overall shape, which every carotid shares. */
const TREND_ROWS = 3;
/** Each stretch of about this length gets the same say. */
const LOUDNESS_ROWS = 10;
/** Of the mean loudness. Quieter stretches are mostly noise, and are not raised. */
const QUIET_SHARE = 0.05;
/** Of the mean row's iodine. Below it a root would blow up the noise, so values stay in proportion. */
const KNEE_SHARE = 0.3;

/**
 * The fine detail of a profile: it peaks wherever a vessel runs along a row. It is
 * evened out, so that faint branches count as much as the trunk and gain and saturation hardly
 * matter. Its squares sum to 1.
 */
export function patternOf(profile: Profile): Float32Array {
  const { seen } = profile;
  const rows = seen.length;
  const pattern = softRoots(profile);
  const trend = smooth(pattern, TREND_ROWS);
  const cover = smooth(seen, TREND_ROWS);
  const squares = new Float32Array(rows);
  let total = 0;
  for (let row = 0; row < rows; row++) {
    if (seen[row] > 0) pattern[row] -= (seen[row] * trend[row]) / cover[row];
    squares[row] = pattern[row] * pattern[row];
    total += squares[row];
  }
  if (total === 0) return pattern;
  const loudness = smooth(squares, LOUDNESS_ROWS);
  const quiet = (QUIET_SHARE * total) / rows;
  for (let row = 0; row < rows; row++) pattern[row] /= Math.sqrt(loudness[row] + quiet);
  const size = Math.sqrt(correlation(pattern, pattern));
  for (let row = 0; row < rows; row++) pattern[row] /= size;
  return pattern;
}

/** The dot product of two patterns, once the second has moved on by `byRows`. */
export function correlation(first: Float32Array, second: Float32Array, byRows = 0): number {
  const end = Math.min(first.length, first.length + byRows);
  let sum = 0;
  for (let row = Math.max(0, byRows); row < end; row++) sum += first[row] * second[row - byRows];
  return sum;
}

function softRoots({ iodine, seen }: Profile): Float32Array {
  const rows = iodine.length;
  let total = 0;
  for (let row = 0; row < rows; row++) total += iodine[row];
  const knee = (KNEE_SHARE * total) / rows || 1;
  const roots = new Float32Array(rows);
  for (let row = 0; row < rows; row++) {
    roots[row] = (seen[row] * iodine[row]) / Math.sqrt(iodine[row] + knee);
  }
  return roots;
}

/** An exponential blur, whose cost does not depend on its reach. */
function smooth(values: Float32Array, reachRows: number): Float32Array {
  const result = values.slice();
  const kept = Math.exp(-1 / reachRows);
  let mean = result[0];
  for (let at = 1; at < result.length; at++)
    result[at] = mean = kept * mean + (1 - kept) * result[at];
  for (let at = result.length - 2; at >= 0; at--)
    result[at] = mean = kept * mean + (1 - kept) * result[at];
  return result;
}
