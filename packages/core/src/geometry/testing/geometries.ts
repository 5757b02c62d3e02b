import fc from 'fast-check';
import { standardOrientation, type Orientation } from '../orientation';
import type { CArmGeometry } from '../view';
import type { Vec3 } from '../vector';

export const SIZE = { rows: 1024, columns: 1024 };

/** A C-arm with 1200 mm, 800 mm and 0.3 mm pixels. */
export function cArm(primary: number, secondary: number, orientation?: Orientation): CArmGeometry {
  const angles = { primaryAngleDeg: primary, secondaryAngleDeg: secondary };
  return {
    ...angles,
    sourceToDetectorMm: 1200,
    sourceToIsocentreMm: 800,
    pixelSpacingMm: [0.3, 0.3],
    orientation: orientation ?? standardOrientation(angles),
  };
}

const between = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);

export const anyPoint: fc.Arbitrary<Vec3> = fc.tuple(
  between(-40, 40),
  between(-40, 40),
  between(-40, 40),
);

/** Any direction, with oblong pixels. */
export const anyCArm: fc.Arbitrary<CArmGeometry> = fc
  .tuple(between(-180, 180), between(-90, 90), between(0.3, 0.5), between(0.3, 0.5))
  .map(([a, b, rowMm, columnMm]) => ({ ...cArm(a, b), pixelSpacingMm: [rowMm, columnMm] }));

export const SEEDED = { seed: 7, numRuns: 300 };

export const closeTo = (values: readonly number[], digits = 6): unknown[] =>
  values.map((value) => expect.closeTo(value, digits));
