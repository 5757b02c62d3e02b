import fc from 'fast-check';
import { addScaled, distance, dot, type Vec3 } from './vector';
import { createView, mmPerPixelAt, project, projectionMatrix, rayThrough } from './view';
import { rolledView } from './roll';
import type { Orientation } from './orientation';
import { anyCArm, anyPoint, cArm, closeTo, SEEDED, SIZE } from './testing/geometries';

const POINT: Vec3 = [10, -20, 30];

describe('project', () => {
  test.each<[number, number, Orientation, Vec3, number, number]>([
    [0, 0, ['L', 'F'], [0, 800, 0], 560.2805, 365.1585],
    [90, 0, ['P', 'F'], [-800, 0, 0], 412.7346, 363.3519],
    [90, 0, ['A', 'F'], [-800, 0, 0], 610.2654, 363.3519],
    [-90, 0, ['A', 'F'], [800, 0, 0], 612.7658, 359.6013],
    [30, 20, ['L', 'F'], [-375.877, 651.038, -273.616], 505.053, 412.5787],
    // The first view upside down, and turned by a quarter.
    [0, 0, ['L', 'H'], [0, 800, 0], 560.2805, 657.8415],
    [0, 0, ['F', 'R'], [0, 800, 0], 365.1585, 462.7195],
  ])('at %d°, %d°, stored %j', (primary, secondary, orientation, source, column, row) => {
    const view = createView(cArm(primary, secondary, orientation), SIZE);
    const { x, y } = project(view, POINT);
    expect(view.source).toEqual(closeTo(source, 2));
    expect([x, y]).toEqual(closeTo([column, row], 3));
  });

  test('takes the spacing between rows first, and centres on an oblong image', () => {
    const geometry = { ...cArm(0, 0), pixelSpacingMm: [0.5, 0.25] as const };
    const view = createView(geometry, { rows: 101, columns: 301 });
    const { x, y } = project(view, [10, 0, 10]);
    expect([x, y]).toEqual(closeTo([150 + 60, 50 - 30]));
  });

  test('lies on the ray through its pixel', () => {
    fc.assert(
      fc.property(anyCArm, anyPoint, (geometry, point) => {
        const view = createView(geometry, { rows: 600, columns: 900 });
        const ray = rayThrough(view, project(view, point));
        expect(addScaled(view.source, ray, distance(view.source, point))).toEqual(closeTo(point));
      }),
      SEEDED,
    );
  });
});

describe('projectionMatrix', () => {
  test('at LAO 30°, cranial 20°', () => {
    expect(projectionMatrix(createView(cArm(30, 20), SIZE))).toEqual([
      closeTo([3704.428, 1583.7425, 174.9433, 409200], 3),
      closeTo([924.3667, -1601.05, -3583.8272, 409200], 3),
      closeTo([0.4698, -0.8138, 0.342, 800], 3),
    ]);
  });

  test('agrees with project', () => {
    fc.assert(
      fc.property(anyCArm, anyPoint, (geometry, point) => {
        const view = createView(geometry, { rows: 600, columns: 900 });
        const [u, v, w] = projectionMatrix(view).map(([a, b, c, d]) => dot([a, b, c], point) + d);
        const { x, y } = project(view, point);
        expect([u / w, v / w]).toEqual(closeTo([x, y]));
      }),
      SEEDED,
    );
  });
});

describe('a tilted detector', () => {
  // By a ray and a plane in NumPy, with the detector turned by two rotation matrices.
  test.each<[number, number, Orientation, [number, number], number, number]>([
    [0, 0, ['L', 'F'], [10, 0], 704.2384, 226.7846],
    [0, 0, ['L', 'F'], [0, 10], 702.1077, 221.1778],
    [90, 0, ['A', 'F'], [15, -8], 759.4991, 230.2374],
    [30, 20, ['L', 'F'], [-20, 25], 558.7973, 342.3808],
  ])(
    'at %d°, %d°, stored %j and tilted by %j',
    (primary, secondary, letters, tilt, column, row) => {
      const view = createView(cArm(primary, secondary, letters), {
        ...SIZE,
        detectorTiltDeg: tilt,
      });
      const point: Vec3 = [40, -50, 60];
      const { x, y } = project(view, point);
      const [u, v, w] = projectionMatrix(view).map(([a, b, c, d]) => dot([a, b, c], point) + d);
      expect([x, y, u / w, v / w]).toEqual(closeTo([column, row, column, row], 3));
      const ray = rayThrough(view, { x, y });
      expect(addScaled(view.source, ray, distance(view.source, point))).toEqual(closeTo(point));
    },
  );

  test('stays so in a roll', () => {
    const detector = { ...SIZE, detectorTiltDeg: [10, -5] as const };
    expect(projectionMatrix(rolledView(cArm(0, 0), detector, cArm(30, 20))).flat()).toEqual(
      closeTo(projectionMatrix(createView(cArm(30, 20), detector)).flat()),
    );
  });
});

test('a pixel covers more of the patient nearer the detector', () => {
  const view = createView(cArm(0, 0), SIZE);
  expect(mmPerPixelAt(view, [0, 0, 0])).toBeCloseTo(0.2);
  expect(mmPerPixelAt(view, [0, -100, 0])).toBeCloseTo(0.225);
});

test.each<[Orientation, Orientation]>([
  [
    ['L', 'F'],
    ['R', 'F'],
  ],
  [
    ['R', 'F'],
    ['L', 'F'],
  ],
])('a roll that starts as %j is %j half a turn later', (first, last) => {
  const rolled = rolledView(cArm(-10, 0, first), SIZE, cArm(170, 0));
  expect(projectionMatrix(rolled).flat()).toEqual(
    closeTo(projectionMatrix(createView(cArm(170, 0, last), SIZE)).flat()),
  );
});
