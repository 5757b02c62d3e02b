/** How a kind of point is measured and mixed, so that any list of them is a curve. */
export interface Metric<Point, Mixed = Point> {
  distance(a: Point, b: Point): number;
  between(a: Point, b: Point, share: number): Mixed;
}

/** From a curve's first point to each of its points. */
export function distancesBy<Point>(
  curve: readonly Point[],
  distance: (a: Point, b: Point) => number,
): number[] {
  let total = 0;
  return curve.map((point, at) => (total += at && distance(curve[at - 1], point)));
}

/** New points along the same course and with the same ends, as near to `step` apart as its length allows. */
export function resampleCurve<Point, Mixed>(
  curve: readonly Point[],
  metric: Metric<Point, Mixed>,
  step: number,
  leastSteps: number,
): Mixed[] {
  const along = distancesBy(curve, (a, b) => metric.distance(a, b));
  const last = curve.length - 1;
  const steps = Math.max(leastSteps, Math.round(along[last] / step));
  let after = Math.min(1, last);
  return Array.from({ length: steps + 1 }, (_, at) => {
    const wanted = at && (along[last] * at) / steps;
    while (after < last && along[after] < wanted) after++;
    const before = Math.max(after - 1, 0);
    const gap = along[after] - along[before];
    return metric.between(curve[before], curve[after], gap && (wanted - along[before]) / gap);
  });
}
