import { EigenvalueDecomposition } from 'ml-matrix';
import { addScaled, distance, dot, scale, subtract, type Vec3 } from '../../geometry';
import type { Lesion } from '../../tree';
import type { IodineField } from './iodine';
import { PointIndex } from './point-index';
import type { Bead } from './strand';

/** The balls that are tried. A sac under about 6 mm cannot be told from a bend or a fork. */
const RADII_MM = [3.5, 4.5, 6, 8, 10.5, 14, 18];
/** A ball is compared with the shell that reaches this many times as far. */
const SHELL = 1.5;
/** A vessel that only passes through leaves at least half as much in the shell as in the ball. */
const MOST_IN_SHELL = 0.42;
/** A lesion is this much lumen. Normal branches fill under 5 % of the space between them. */
const LEAST_FILLED = 0.1;
/** And it holds at least the lumen of a sac of 5.5 mm. */
const LEAST_LUMEN_MM3 = 85;
/** Its thinnest extent against its longest, which leaves out trunks and the flat loop of the siphon. */
const LEAST_ROUNDNESS = 0.58;
/** A sac fills slowly and so looks thinner than blood. From this share on it is drawn full. */
const SAC_FILLED = 0.45;
const CELL_MM = 1.5;
const CENTRING_STEPS = 3;

/** The field's iodine in one cell, as the lumen that it would fill. */
interface Lump {
  position: Vec3;
  lumenMm3: number;
  arrivalS: number;
}

/** Round masses of iodine that do not go on as a vessel does: sacs and tangles. Largest first. */
export function findLesions(
  field: IodineField,
  concentration: number,
  inlet: Bead | null,
): Lesion[] {
  const lumps = lumpsOf(field, concentration);
  const index = PointIndex.of(lumps, 4);
  const within = (centre: Vec3, radiusMm: number): Lump[] =>
    index.near(centre, radiusMm).map((at) => lumps[at]);
  const found = RADII_MM.flatMap((radiusMm) =>
    startsAmong(lumps, radiusMm).flatMap((start) => {
      const leastMm3 = Math.max(LEAST_LUMEN_MM3, LEAST_FILLED * ballMm3(radiusMm));
      let inside = within(start, radiusMm);
      if (lumenOf(inside) < leastMm3 / 2) return [];
      for (let step = 0; step < CENTRING_STEPS; step++) inside = within(centreOf(inside), radiusMm);
      const [centre, lumenMm3] = [centreOf(inside), lumenOf(inside)];
      const inShell = lumenOf(within(centre, SHELL * radiusMm)) / lumenMm3 - 1;
      // The cut end of the trunk has nothing beyond it either.
      const isInlet =
        inlet && (centre[2] < inlet.position[2] || distance(inlet.position, centre) < 2 * radiusMm);
      if (lumenMm3 < leastMm3 || inShell > MOST_IN_SHELL || isInlet) return [];
      const lesion = withoutVessels(inside);
      const [thinnest, , longest] = lesion.halfLengthsMm;
      return thinnest > LEAST_ROUNDNESS * longest
        ? [{ lesion, worth: lesion.filledShare * (1 - inShell) }]
        : [];
    }),
  );
  const lesions: Lesion[] = [];
  for (const { lesion } of found.sort((a, b) => b.worth - a.worth)) {
    const isNew = lesions.every(
      (other) => !holds(other, lesion.centre) && !holds(lesion, other.centre),
    );
    if (isNew) lesions.push(lesion);
  }
  return lesions.sort((a, b) => b.halfLengthsMm[2] - a.halfLengthsMm[2]);
}

export function holds({ centre, axes, halfLengthsMm }: Lesion, point: Vec3): boolean {
  const offset = subtract(point, centre);
  return Math.hypot(...axes.map((axis, at) => dot(offset, axis) / halfLengthsMm[at])) <= 1;
}

const ballMm3 = (radiusMm: number): number => (4 / 3) * Math.PI * radiusMm ** 3;
const lumenOf = (lumps: readonly Lump[]): number =>
  lumps.reduce((sum, lump) => sum + lump.lumenMm3, 0);

function centreOf(lumps: readonly Lump[]): Vec3 {
  const sum = lumps.reduce(
    (to: Vec3, lump) => addScaled(to, lump.position, lump.lumenMm3),
    [0, 0, 0],
  );
  return scale(sum, 1 / lumenOf(lumps));
}

function cellOf([x, y, z]: Vec3, cellMm: number): number {
  return (Math.floor(x / cellMm) * 1024 + Math.floor(y / cellMm)) * 1024 + Math.floor(z / cellMm);
}

function lumpsOf({ positionsMm, iodine, arrivalS }: IodineField, concentration: number): Lump[] {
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
function startsAmong(lumps: readonly Lump[], radiusMm: number): Vec3[] {
  const fullest = new Map<number, Lump>();
  for (const lump of lumps) {
    const cell = cellOf(lump.position, radiusMm);
    if (lump.lumenMm3 > (fullest.get(cell)?.lumenMm3 ?? 0)) fullest.set(cell, lump);
  }
  return [...fullest.values()].map(({ position }) => position);
}

/** Fitted again and again to what it holds, an ellipsoid lets go of the vessels that touch it. */
function withoutVessels(lumps: readonly Lump[]): Lesion {
  const refitted = (lesion: Lesion): Lesion =>
    ellipsoidOf(lumps.filter(({ position }) => holds(lesion, position)));
  return refitted(refitted(refitted(ellipsoidOf(lumps))));
}

/** The uniform ellipsoid with the lumps' second moments, its shortest axis first. */
function ellipsoidOf(lumps: readonly Lump[]): Lesion {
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
  const filled = lumenMm3 / ballMm3(Math.cbrt(a * b * c));
  return {
    centre,
    axes: [u, v, w],
    halfLengthsMm: [a, b, c],
    filledShare: filled > SAC_FILLED ? 1 : filled,
    arrivalS: meanOver(({ arrivalS }) => arrivalS),
  };
}
