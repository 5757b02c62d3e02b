import type { Centerline, CenterlinePoint } from '../../trace';

/** Points at even steps, line after line; the columns are those of `Samples` and of a centerline. */
export interface EvenPoints {
  lineStarts: Int32Array;
  line: Int32Array;
  x: Float64Array;
  y: Float64Array;
  radiusPx: Float64Array;
  /** NaN where unknown. */
  arrivalS: Float64Array;
  radiusByHand: Uint8Array;
  arrivalByHand: Uint8Array;
}

export function totalLengthPx(lines: readonly Centerline[]): number {
  return lines.reduce((sum, { points }) => sum + (distancesPx(points).at(-1) ?? 0), 0);
}

/** Lines without length get no points. */
export function resample(lines: readonly Centerline[], stepPx: number): EvenPoints {
  const distances = lines.map(({ points }) => distancesPx(points));
  const lineStarts = new Int32Array(lines.length + 1);
  distances.forEach((ofLine, n) => {
    const steps = Math.ceil((ofLine.at(-1) ?? 0) / stepPx);
    lineStarts[n + 1] = lineStarts[n] + (steps ? steps + 1 : 0);
  });
  const count = lineStarts[lines.length];
  const even: EvenPoints = {
    lineStarts,
    line: new Int32Array(count),
    x: new Float64Array(count),
    y: new Float64Array(count),
    radiusPx: new Float64Array(count),
    arrivalS: new Float64Array(count),
    radiusByHand: new Uint8Array(count),
    arrivalByHand: new Uint8Array(count),
  };
  lines.forEach(({ points }, n) => fillLine(even, n, points, distances[n]));
  return even;
}

function distancesPx(points: readonly CenterlinePoint[]): Float64Array {
  const distances = new Float64Array(points.length);
  for (let i = 1; i < points.length; i++) {
    const dx = points[i].x - points[i - 1].x;
    const dy = points[i].y - points[i - 1].y;
    distances[i] = distances[i - 1] + Math.sqrt(dx * dx + dy * dy);
  }
  return distances;
}

function fillLine(
  even: EvenPoints,
  line: number,
  points: readonly CenterlinePoint[],
  distances: Float64Array,
): void {
  const first = even.lineStarts[line];
  const steps = even.lineStarts[line + 1] - first - 1;
  if (steps < 1) return;
  const stepPx = distances[points.length - 1] / steps;
  for (let n = 0, next = 1; n <= steps; n++) {
    while (next < points.length - 1 && distances[next] < n * stepPx) next++;
    const share = (n * stepPx - distances[next - 1]) / (distances[next] - distances[next - 1] || 1);
    const from = points[next - 1];
    const to = points[next];
    const early = from.arrivalS ?? NaN;
    const i = first + n;
    even.line[i] = line;
    even.x[i] = from.x + share * (to.x - from.x);
    even.y[i] = from.y + share * (to.y - from.y);
    even.radiusPx[i] = from.radiusPx + share * (to.radiusPx - from.radiusPx);
    even.arrivalS[i] = early + share * ((to.arrivalS ?? NaN) - early);
    even.radiusByHand[i] = from.radiusByHand && to.radiusByHand ? 1 : 0;
    even.arrivalByHand[i] = from.arrivalByHand && to.arrivalByHand ? 1 : 0;
  }
  // What the user set must not fall between two samples.
  points.forEach((point, n) => {
    const i = first + Math.round(distances[n] / stepPx);
    if (point.radiusByHand) [even.radiusPx[i], even.radiusByHand[i]] = [point.radiusPx, 1];
    if (point.arrivalByHand) [even.arrivalS[i], even.arrivalByHand[i]] = [point.arrivalS ?? NaN, 1];
  });
}
