import { EigenvalueDecomposition } from 'ml-matrix';
import { addScaled, scale, subtract, type Vec3 } from '../../geometry';
import type { Lesion } from '../../vessel';
import type { IodineField } from './iodine/field';
import { CELL_MM } from './tuning';

/** The field's iodine in one cell, as the lumen that it would fill. */
export interface Lump {
  position: Vec3;
  lumenMm3: number;
  arrivalS: number;
}

export const ballMm3 = (radiusMm: number): number => (4 / 3) * Math.PI * radiusMm ** 3;
export const lumenOf = (lumps: readonly Lump[]): number =>
  lumps.reduce((sum, lump) => sum + lump.lumenMm3, 0);

export function centreOf(lumps: readonly Lump[]): Vec3 {
  const sum = lumps.reduce(
    (to: Vec3, lump) => addScaled(to, lump.position, lump.lumenMm3),
    [0, 0, 0],
  );
  return scale(sum, 1 / lumenOf(lumps));
}

function cellOf([x, y, z]: Vec3, cellMm: number): number {
  return (Math.floor(x / cellMm) * 1024 + Math.floor(y / cellMm)) * 1024 + Math.floor(z / cellMm);
}

export function lumpsOf(
  { positionsMm, iodine, arrivalS }: IodineField,
  concentration: number,
): Lump[] {
  const cells = new Map<number, Lump>();
  iodine.forEach((amount, voxel) => {
    const position: Vec3 = [
      positionsMm[3 * voxel],
      positionsMm[3 * voxel + 1],
      positionsMm[3 * voxel + 2],
    ];
    const cell = cellOf(position, CELL_MM);
    const lump = cells.get(cell) ?? { position, lumenMm3: Number.MIN_VALUE, arrivalS: 0 };
    const share = amount / concentration / (lump.lumenMm3 += amount / concentration);
    lump.position = addScaled(lump.position, subtract(position, lump.position), share);
    lump.arrivalS += share * (arrivalS[voxel] - lump.arrivalS);
    cells.set(cell, lump);
  });
  return [...cells.values()];
}

/** The fullest lump in each cell of a ball's radius. */
export function startsAmong(lumps: readonly Lump[], radiusMm: number): Vec3[] {
  const fullest = new Map<number, Lump>();
  for (const lump of lumps) {
    const cell = cellOf(lump.position, radiusMm);
    if (lump.lumenMm3 > (fullest.get(cell)?.lumenMm3 ?? 0)) fullest.set(cell, lump);
  }
  return [...fullest.values()].map(({ position }) => position);
}

/** The uniform ellipsoid with the lumps' second moments, its shortest axis first. */
export function ellipsoidOf(lumps: readonly Lump[]): Lesion {
  const [centre, lumenMm3] = [centreOf(lumps), lumenOf(lumps)];
  const meanOver = (valueOf: (lump: Lump) => number): number =>
    lumps.reduce((sum, lump) => sum + lump.lumenMm3 * valueOf(lump), 0) / lumenMm3;
  const moments = centre.map((first, i) =>
    centre.map((second, j) =>
      meanOver(({ position }) => (position[i] - first) * (position[j] - second)),
    ),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(moments, {
    assumeSymmetric: true,
  });
  const [a, b, c] = realEigenvalues.map((variance) =>
    Math.sqrt(5 * (variance + CELL_MM ** 2 / 12)),
  );
  const [u, v, w] = eigenvectorMatrix
    .transpose()
    .to2DArray()
    .map(([x, y, z]): Vec3 => [x, y, z]);
  return {
    centre,
    axes: [u, v, w],
    halfLengthsMm: [a, b, c],
    filledShare: lumenMm3 / ballMm3(Math.cbrt(a * b * c)),
    arrivalS: meanOver(({ arrivalS }) => arrivalS),
  };
}
