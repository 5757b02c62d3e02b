import { between, mmPerPixelAt, project, type View } from '../geometry';
import { sumOf } from '../math';
import { closedOutline, type Circle, type NidusMark } from '../trace';
import { meanRadiusMm, rimOf, type Ellipsoid } from '../vessel';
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

/** Its outline in each view, by a hand that wanders in and out by about `error` of the radius. */
export function nidusOutlines(
  nidus: Ellipsoid,
  views: readonly View[],
  { error = 0, seed = 1 } = {},
): Required<NidusMark>[] {
  const random = new Random(seed);
  return views.flatMap((view) => {
    const centre = project(view, nidus.centre);
    const waves = [0, 1, 2, 3].map((turns) => ({ turns, phase: random.between(0, 2 * Math.PI) }));
    const stroke = rimOf(nidus, view.source).map((point, at, { length }) => {
      const wander = sumOf(
        waves.map(({ turns, phase }) => Math.sin((2 * Math.PI * turns * at) / length + phase)),
      );
      return between(centre, project(view, point), 1 + (error * wander) / Math.SQRT2);
    });
    return closedOutline(stroke) ?? [];
  });
}
