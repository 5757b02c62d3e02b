import { distance, type Vec3 } from '../../geometry';
import { distanceFrom, planesOf, vessel } from '../flow/testing/scene';
import { widestVessel } from './widest-vessel';

const INLET: Vec3 = [0, 0, -30];
const trunk = vessel(
  INLET,
  [
    [6, 8, -12],
    [-4, -6, 2],
    [2, 0, 20],
  ],
  2.2,
  1,
);
const twig = vessel([15, -15, -25], [[-15, 18, 25]], 0.6, 1.2);

test('the trunk is followed from its lower end, at its width, past a thin vessel that crosses it', () => {
  const stations = widestVessel(planesOf([twig, trunk], { frameCount: 1 }));
  expect(distance(stations[0].position, INLET)).toBeLessThan(3);
  expect(distance(stations.at(-1).position, [2, 0, 20])).toBeLessThan(3);
  for (const { position, radiusMm } of stations) {
    expect(distanceFrom(trunk, position)).toBeLessThan(1.5);
    expect(radiusMm).toBeCloseTo(2.2, 1);
  }
});

test('thin vessels have no trunk', () => {
  expect(widestVessel(planesOf([twig], { frameCount: 1 }))).toEqual([]);
});
