import {
  addScaled,
  cross,
  dot,
  mmPerPixelAt,
  normalise,
  rayThrough,
  subtract,
  type Vec3,
  type View,
} from '@vessel3d/core/geometry';
import { clamp } from '@vessel3d/core/image';
import { median } from '@vessel3d/core/math';
import type { NearbyFrame } from '@vessel3d/core/methods/nearby';
import { traceFrame } from '../../../packages/core/src/methods/nearby/flat/trace-frame';
import { resample } from '../../../packages/core/src/trace/polyline';
import { mean } from '../support/report';

/** The paper's lengths: of the filter on each frame's curve, and as shares of the curve for depth. */
const CURVE_FILTER_POINTS = 11;
const DEPTH_FILTER_SHARES = { median: 1 / 4, lowPass: [1 / 8, 1 / 16] };

/**
 * Lee and Poston's section 3 as printed: the nearest point on the epipolar line, equation 1, a median
 * and two means. It is given our centerlines, so that only the way to depth differs.
 */
export function paperFilters(first: NearbyFrame, second: NearbyFrame): Vec3[] {
  const [curves, others] = [first, second].map(raysOf);
  const baseline = subtract(second.view.source, first.view.source);
  return curves.flatMap((rays) => {
    const matched = rays.flatMap((ray) => {
      const other = nearestInPlane(ray, first.view, second.view, others);
      if (!other) return [];
      const normal = cross(ray, other);
      return { ray, depthMm: -dot(normal, cross(other, baseline)) / dot(normal, normal) };
    });
    const depthsMm = DEPTH_FILTER_SHARES.lowPass.reduce(
      (values, share) => filtered(values, share * matched.length, mean),
      filtered(
        matched.map(({ depthMm }) => depthMm),
        DEPTH_FILTER_SHARES.median * matched.length,
        median,
      ),
    );
    return matched.map(({ ray }, at) => addScaled(first.view.source, ray, depthsMm[at]));
  });
}

/** Each curve as unit rays from the source, a pixel apart. */
function raysOf(frame: NearbyFrame): Vec3[][] {
  const { view } = frame;
  return traceFrame(frame.image(), mmPerPixelAt(view, [0, 0, 0])).curves.map((curve) => {
    const points = resample(curve, 1);
    const [xs, ys] = (['x', 'y'] as const).map((axis) =>
      filtered(
        points.map((point) => point[axis]),
        CURVE_FILTER_POINTS,
        mean,
      ),
    );
    return xs.map((x, at) => rayThrough(view, { x, y: ys[at] }));
  });
}

/** Where the second frame's curves cross a ray's epipolar plane, nearest to the ray's own pixel. */
function nearestInPlane(ray: Vec3, from: View, to: View, curves: readonly Vec3[][]): Vec3 | null {
  const normal = cross(subtract(to.source, from.source), ray);
  const atIsocentre = addScaled(from.source, ray, -dot(from.source, from.beam));
  const unmoved = subtract(atIsocentre, to.source);
  let nearest: Vec3 | null = null;
  for (const rays of curves) {
    for (let at = 1; at < rays.length; at++) {
      const [before, after] = [dot(rays[at - 1], normal), dot(rays[at], normal)];
      if (before > 0 === after > 0) continue;
      const step = subtract(rays[at], rays[at - 1]);
      const crossing = addScaled(rays[at - 1], step, before / (before - after));
      const unit = normalise(crossing);
      if (!nearest || dot(unit, unmoved) > dot(nearest, unmoved)) nearest = unit;
    }
  }
  return nearest;
}

/** With the nearest odd length, and the end values repeated. */
function filtered(values: number[], length: number, of: (near: number[]) => number): number[] {
  const half = Math.floor(length / 2);
  return values.map((_, at) =>
    of(
      Array.from(
        { length: 2 * half + 1 },
        (_, step) => values[clamp(at + step - half, 0, values.length - 1)],
      ),
    ),
  );
}
