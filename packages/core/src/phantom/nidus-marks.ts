import { mmPerPixelAt, project, type View } from '../geometry';
import type { Circle } from '../trace';
import { meanRadiusMm, type Ellipsoid } from '../vessel';
import { Random } from './random';

/** A circle round the nidus in each view. A hand misses its centre by `error` of the radius, and its size by up to that. */
export function nidusMarks(
  nidus: Ellipsoid,
  views: readonly View[],
  { error = 0, seed = 1 } = {},
): Circle[] {
  const random = new Random(seed);
  return views.map((view) => {
    const { x, y } = project(view, nidus.centre);
    const radiusPx = meanRadiusMm(nidus) / mmPerPixelAt(view, nidus.centre);
    const [angle, offPx] = [random.between(0, 2 * Math.PI), error * radiusPx];
    return {
      centre: { x: x + offPx * Math.cos(angle), y: y + offPx * Math.sin(angle) },
      radiusPx: radiusPx * (1 + random.between(-error, error)),
    };
  });
}
