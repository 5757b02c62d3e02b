import fc from 'fast-check';
import {
  DIRECTIONS,
  directionsAlong,
  oppositeDirection,
  orientationFits,
  orientedAxes,
  standardAxes,
  standardOrientation,
  type Orientation,
} from './orientation';
import { scale } from './vector';
import { anyCArm, cArm, closeTo, SEEDED } from './testing/geometries';

test.each([
  [0, 0, 'LF'],
  [90, 0, 'PF'],
  [-90, 0, 'AF'],
  [180, 0, 'RF'],
  [30, 20, 'LF'],
  [0, 60, 'LA'],
])('the standard image at %d°, %d° is %s', (primary, secondary, letters) => {
  expect(standardOrientation(cArm(primary, secondary)).join('')).toBe(letters);
});

test('the standard orientation fits its angles and leaves the standard axes alone', () => {
  fc.assert(
    fc.property(anyCArm, (geometry) => {
      const { right, down } = standardAxes(geometry);
      expect(orientationFits(geometry, geometry.orientation)).toBe(true);
      expect(orientedAxes(geometry, geometry.orientation)).toEqual({
        right: closeTo(right),
        down: closeTo(down),
      });
    }),
    SEEDED,
  );
});

test('the opposite first letter mirrors the columns only', () => {
  fc.assert(
    fc.property(anyCArm, (geometry) => {
      const [toRight, toBottom] = geometry.orientation;
      const { right, down } = standardAxes(geometry);
      expect(orientedAxes(geometry, [oppositeDirection(toRight), toBottom])).toEqual({
        right: closeTo(scale(right, -1)),
        down: closeTo(down),
      });
    }),
    SEEDED,
  );
});

test.each<[number, Orientation]>([
  [90, ['L', 'F']],
  [0, ['P', 'F']],
  [45, ['L', 'R']],
  [0, ['F', 'F']],
])('at %d° the letters %j do not fit', (primary, orientation) => {
  expect(orientationFits(cArm(primary, 0), orientation)).toBe(false);
});

test('directions come dominant first, and each has its opposite', () => {
  expect(directionsAlong([0.5, -0.85, 0.1])).toEqual(['A', 'L']);
  expect(DIRECTIONS.map(oppositeDirection).join('')).toBe('RLAPFH');
});
