import { cross, normalise, type Vec3 } from '../../../geometry';
import { ellipsoidOf, reachAlong } from './ellipsoid';
import { slanted, unseenSlant } from './unseen';

test('a slant between two rays changes the sac, and neither of its outlines', () => {
  const rays: Vec3[] = [[1, 0, 0], normalise([0.3, 1, 0.2])];
  const ball = ellipsoidOf([0, 0, 0, Math.log(3), 0, 0, 0, 0, 0]);
  const other = slanted(ball, rays, 0.3);
  expect(other.halfLengthsMm[2]).toBeGreaterThan(3.2);
  expect(unseenSlant(other, rays)).not.toBeCloseTo(unseenSlant(ball, rays), 1);
  for (const ray of rays) {
    for (const side of [
      [0, 0, 1],
      [1, 2, 3],
      [-2, 1, 1],
    ] as Vec3[]) {
      expect(reachAlong(other, normalise(cross(ray, side)))).toBeCloseTo(3, 6);
    }
  }
});
