/** The largest difference, as a share of the oracle's largest value. NaN must match NaN. */
export function worstShare(found: ArrayLike<number>, oracle: ArrayLike<number>): number {
  if (found.length !== oracle.length || !oracle.length) return Infinity;
  let [worst, largest] = [0, 0];
  for (let at = 0; at < oracle.length; at++) {
    if (Number.isNaN(oracle[at]) && Number.isNaN(found[at])) continue;
    worst = Math.max(worst, Math.abs(found[at] - oracle[at]));
    largest = Math.max(largest, Math.abs(oracle[at]));
  }
  return worst === 0 ? 0 : worst / largest;
}
