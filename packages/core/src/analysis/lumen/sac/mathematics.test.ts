import fc from 'fast-check';
import { sumOf } from '../../../math';
import { chordsOf, crossCylinder, ellipsoidOf, parametersOfBall, reachAlong } from './ellipsoid';

const SEEDED = { seed: 1, numRuns: 30 };
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);
const STEP_MM = 0.05;
const RAYS = {
  rows: 280,
  columns: 280,
  direction: [0, 1, 0],
  origin: [-7, -20, -7],
  steps: [
    [STEP_MM, 0, 0],
    [0, 0, STEP_MM],
  ],
};
const PARENT = { position: [0, 0, 0], tangent: [0, 0, 1], radiusMm: 2 };
const ballMm3 = (radiusMm: number) => (4 / 3) * Math.PI * radiusMm ** 3;

test('a sac of any shape has the volume of its mean radius, and its shadow holds all of it', () => {
  const shapes = fc.array(between(-0.4, 0.4), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(between(1.5, 3), shapes, (radiusMm, shape) => {
      const sac = ellipsoidOf([0, 0, 0, Math.log(radiusMm), ...shape]);
      const chords = chordsOf(RAYS, sac);
      expect((sumOf(chords) * STEP_MM ** 2) / ballMm3(radiusMm)).toBeCloseTo(1, 2);
      const lastRow = Math.floor(chords.findLastIndex((mm) => mm > 0) / RAYS.columns);
      expect(Math.abs(-7 + lastRow * STEP_MM - reachAlong(sac, [0, 0, 1]))).toBeLessThan(
        1.1 * STEP_MM,
      );
    }),
    SEEDED,
  );
});

test('what a sac shares with its parent is not counted', () => {
  const chordsAt = (x: number) =>
    chordsOf(
      RAYS,
      ellipsoidOf(parametersOfBall({ centre: [x, 0, 0], radiusMm: 1.5 })),
      crossCylinder(RAYS, PARENT),
    );
  expect(sumOf(chordsAt(0)) * STEP_MM ** 2).toBeCloseTo(0, 3);
  expect((sumOf(chordsAt(4)) * STEP_MM ** 2) / ballMm3(1.5)).toBeCloseTo(1, 2);
});
