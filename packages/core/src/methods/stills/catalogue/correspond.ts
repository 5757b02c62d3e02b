import { addScaled, distance, subtract, triangulate, type Vec3 } from '../../../geometry';
import { smoothCourse, type Course } from '../course';
import type { AlphaGraph, Spot } from './alpha-graph';
import { CORRESPOND, STEP_MM } from '../tuning';

export type Both<Item> = readonly [Item, Item];

/** Two sliver paths, spot by spot. */
export interface Pairing {
  pairs: Both<Spot>[];
  /** The mean by which paired spots miss each other's epipolar plane, beyond what their spacing explains. */
  gapMm: number;
  /** The mean logarithm of the ratio of their radii, without its sign. */
  unequal: number;
}

/** Pairs the spots in order, each with one in the same epipolar plane: dynamic time warping. */
export function pairSpots(a: readonly Spot[], b: readonly Spot[]): Pairing {
  const width = b.length + 1;
  const costs = new Float32Array((a.length + 1) * width).fill(Infinity);
  costs[0] = 0;
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1, at = i * width + 1; j <= b.length; j++, at++) {
      const uneven = Math.min(costs[at - 1], costs[at - width]) + CORRESPOND.unevenStepCost;
      costs[at] =
        Math.abs(a[i - 1].levelMm - b[j - 1].levelMm) + Math.min(costs[at - width - 1], uneven);
    }
  }
  const pairs: Both<Spot>[] = [];
  let [gapMm, unequal] = [0, 0];
  for (let [i, j] = [a.length, b.length]; i > 0 && j > 0;) {
    pairs.push([a[i - 1], b[j - 1]]);
    const slackMm = Math.max(riseAt(a, i - 1), riseAt(b, j - 1)) / 2;
    gapMm += Math.max(0, Math.abs(a[i - 1].levelMm - b[j - 1].levelMm) - slackMm);
    unequal += Math.abs(Math.log(a[i - 1].radiusMm / b[j - 1].radiusMm));
    const at = i * width + j;
    const [up, left] = [costs[at - width], costs[at - 1]];
    if (costs[at - width - 1] <= Math.min(up, left) + CORRESPOND.unevenStepCost)
      [i, j] = [i - 1, j - 1];
    else if (up < left) i--;
    else j--;
  }
  return { pairs: pairs.reverse(), gapMm: gapMm / pairs.length, unequal: unequal / pairs.length };
}

const riseAt = (path: readonly Spot[], at: number): number =>
  Math.max(
    ...[at - 1, at + 1].map((next) =>
      Math.abs((path[next] ?? path[at]).levelMm - path[at].levelMm),
    ),
  );

export function pointOf(graphs: Both<AlphaGraph>, [a, b]: Both<Spot>): Vec3 | null {
  return triangulate(graphs[0].view, a, graphs[1].view, b)?.point ?? null;
}

/** The geometry comes from the images alone: smoothed, at even steps, between the exact ends. */
export function courseOf(graphs: Both<AlphaGraph>, { pairs }: Pairing): Course {
  const raw = pairs.map((pair) => pointOf(graphs, pair)).filter((point) => point !== null);
  const points = [raw[0], ...smoothCourse(raw).slice(1, -1), raw[raw.length - 1]];
  const course = [points[0]];
  for (const point of points.slice(1)) {
    for (let last = course[course.length - 1]; distance(last, point) >= STEP_MM;) {
      last = addScaled(last, subtract(point, last), STEP_MM / distance(last, point));
      course.push(last);
    }
  }
  const end = points[points.length - 1];
  const isSpare = course.length > 1 && distance(course[course.length - 1], end) < STEP_MM / 2;
  return [...(isSpare ? course.slice(0, -1) : course), end];
}
