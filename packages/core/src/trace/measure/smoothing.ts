/** Values along a line, each with a weight that is 0 where there is no measurement. */
export interface Series {
  distancesPx: readonly number[];
  values: readonly number[];
  weights: readonly number[];
}

/** The indices from `first` to before `end` lie within the reach of index `at`. */
function windowAt(distancesPx: readonly number[], at: number, reachPx: number): [number, number] {
  let [first, end] = [at, at + 1];
  while (first > 0 && distancesPx[at] - distancesPx[first - 1] < reachPx) first--;
  while (end < distancesPx.length && distancesPx[end] - distancesPx[at] < reachPx) end++;
  return [first, end];
}

/** The weighted median around each point, which ignores crossings; NaN where nothing has weight. */
export function runningMedian(series: Series, reachPx: (index: number) => number): number[] {
  const { distancesPx, values, weights } = series;
  return values.map((_, at) => {
    const [first, end] = windowAt(distancesPx, at, reachPx(at));
    const order: number[] = [];
    let half = 0;
    for (let i = first; i < end; i++) {
      if (weights[i] > 0) order.push(i);
      half += weights[i] / 2;
    }
    for (const i of order.sort((a, b) => values[a] - values[b])) {
      half -= weights[i];
      if (half <= 0) return values[i];
    }
    return NaN;
  });
}

/** Keeps a slope from being read off points that all lie to one side and close together. */
const SLOPE_DAMPING = 0.002;

/** A weighted straight line around each point; NaN where nothing has weight. */
function runningLine(series: Series, reachPx: (index: number) => number): number[] {
  const { distancesPx, values, weights } = series;
  return values.map((_, at) => {
    const reach = reachPx(at);
    const [first, end] = windowAt(distancesPx, at, reach);
    let [w, wx, wy, wxx, wxy] = [0, 0, 0, 0, 0];
    for (let i = first; i < end; i++) {
      if (weights[i] === 0) continue;
      const x = (distancesPx[i] - distancesPx[at]) / reach;
      const weight = weights[i] * (1 - x * x) ** 2;
      w += weight;
      wx += weight * x;
      wy += weight * values[i];
      wxx += weight * x * x;
      wxy += weight * x * values[i];
    }
    const slope = (w * wxy - wx * wy) / (w * wxx - wx * wx + SLOPE_DAMPING * w * w);
    return (wy - slope * wx) / w;
  });
}

/** A running line that gives little weight to values more than `tolerance` from it. */
export function robustLine(
  series: Series,
  reachPx: (index: number) => number,
  tolerance: number,
): number[] {
  let fitted = runningMedian(series, reachPx);
  for (let round = 0; round < 3; round++) {
    const weights = series.weights.map((weight, i) =>
      weight > 0 ? weight / (1 + ((series.values[i] - fitted[i]) / tolerance) ** 2) ** 2 : 0,
    );
    fitted = runningLine({ ...series, weights }, reachPx);
  }
  return fitted;
}

/** The value at each wanted distance, from those that are not NaN; level beyond them. */
export function interpolate(
  distancesPx: readonly number[],
  values: readonly number[],
  wantedPx: readonly number[],
): number[] {
  const known = values.flatMap((value, i) => (Number.isNaN(value) ? [] : i));
  let next = 0;
  return wantedPx.map((distance) => {
    if (known.length === 0) return NaN;
    while (next < known.length - 1 && distancesPx[known[next]] < distance) next++;
    const [before, after] = [known[Math.max(next - 1, 0)], known[next]];
    const gap = distancesPx[after] - distancesPx[before];
    const share = gap > 0 ? Math.min((distance - distancesPx[before]) / gap, 1) : 1;
    return values[before] + share * (values[after] - values[before]);
  });
}
