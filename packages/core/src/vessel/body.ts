import { EigenvalueDecomposition } from 'ml-matrix';
import {
  addScaled,
  cross,
  distance,
  dot,
  heading,
  scale,
  squareTo,
  subtract,
  type Vec3,
} from '../geometry';
import {
  BandMatrix,
  bestOf,
  degreeOfHarmonic,
  evenDirections,
  HARMONICS,
  harmonicsAt,
  sumOf,
} from '../math';
import {
  outwardShare,
  wallToward,
  type Base,
  type Body,
  type Ellipsoid,
  type Form,
  type FreeBody,
} from './lesion';

// The sizes and curves of a sac or a nidus, whether it is an ellipsoid or has a free form.

type AnyBody = Body | FreeBody;

const DIRECTIONS: readonly Vec3[] = evenDirections(600);
const CURVE_POINTS = 36;
/** Along each half circle from the near pole to the far one. */
const MERIDIAN_POINTS = 16;
/** Halving so often finds a wall to a thousandth of its distance. */
const HALVINGS = 12;

export const wallOf = (body: AnyBody): Vec3[] =>
  DIRECTIONS.map((direction) => wallToward(body, direction));

/** Of its furthest wall from its centre. */
export const reachOf = (body: Body): number =>
  Math.max(
    ...(body.form ? wallOf(body).map((point) => distance(point, body.centre)) : body.halfLengthsMm),
  );

export function volumeMm3Of(body: AnyBody): number {
  const cubes = wallOf(body).map((point) => distance(point, body.centre) ** 3);
  return ((4 / 3) * Math.PI * sumOf(cubes)) / cubes.length;
}

export function longestAmong(points: readonly Vec3[]): number {
  let longestMm = 0;
  for (let a = 0; a < points.length; a++)
    for (let b = 0; b < a; b++) longestMm = Math.max(longestMm, distance(points[a], points[b]));
  return longestMm;
}

/** Unit vectors all round an axis. */
function ringRound(axis: Vec3): Vec3[] {
  const [u, v] = [squareTo(axis), cross(axis, squareTo(axis))];
  return Array.from({ length: CURVE_POINTS }, (_, at) => {
    const angle = (2 * Math.PI * at) / CURVE_POINTS;
    return addScaled(scale(u, Math.cos(angle)), v, Math.sin(angle));
  });
}

/** Seen along a ray: the point of the wall that lies furthest to one side. */
export function rimToward(body: AnyBody, ray: Vec3, side: Vec3): Vec3 {
  const meridian = Array.from({ length: MERIDIAN_POINTS - 1 }, (_, at) => {
    const angle = (Math.PI * (at + 1)) / MERIDIAN_POINTS;
    return wallToward(body, addScaled(scale(side, Math.sin(angle)), ray, Math.cos(angle)));
  });
  return bestOf(meridian, (point) => dot(point, side));
}

/** The closed curve on the wall that a view shows as the outline. */
export function rimOf(body: AnyBody, source: Vec3): Vec3[] {
  const ray = heading(source, body.centre);
  return ringRound(ray).map((side) => rimToward(body, ray, side));
}

/** The closed curve in which a plane under the centre cuts the wall. */
export function cutOf(body: Body, { normal, belowMm }: Base): Vec3[] {
  const whole = { ...body, form: body.form && { logRadii: body.form.logRadii } };
  const foot = addScaled(body.centre, normal, -belowMm);
  const reachMm = 2 * Math.max(...body.halfLengthsMm);
  return ringRound(normal).map((side) => {
    let awayMm = reachMm / 2;
    for (let step = 2; step <= HALVINGS; step++) {
      const isInside = outwardShare(whole, addScaled(foot, side, awayMm)) < 1;
      awayMm += ((isInside ? 1 : -1) * reachMm) / 2 ** step;
    }
    return addScaled(foot, side, awayMm);
  });
}

/** The ellipsoid along a symmetric matrix's eigenvectors, with its shortest axis first. */
export function fromEigen(
  centre: Vec3,
  matrix: number[][],
  halfLengthOf: (eigenvalue: number) => number,
): Ellipsoid {
  const solved = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const [u, v, w] = solved.eigenvectorMatrix
    .transpose()
    .to2DArray()
    .map(([x, y, z]): Vec3 => [x, y, z]);
  const [short, middle, long] = solved.realEigenvalues.map((value) => halfLengthOf(value));
  return { centre, axes: [u, v, w], halfLengthsMm: [short, middle, long] };
}

/** The smooth wall that passes nearest to some points. */
export function formThrough(centre: Vec3, points: readonly Vec3[]): Form {
  const [matrix, right] = [new BandMatrix(HARMONICS), new Float64Array(HARMONICS)];
  for (const point of points) {
    harmonicsAt(heading(centre, point)).forEach((value, i, all) => {
      right[i] += value * Math.log(distance(centre, point));
      for (let j = i; j < HARMONICS; j++) matrix.add(i, j, value * all[j]);
    });
  }
  // Bridges the directions that have no point.
  for (let at = 0; at < HARMONICS; at++) matrix.add(at, at, 0.01 * degreeOfHarmonic(at) ** 4);
  return { logRadii: [...matrix.factor().solve(right)] };
}

/** The same wall about its own centre of mass, with the ellipsoid that has its moments. */
export function centred(body: FreeBody): Body & FreeBody {
  const offsets = wallOf(body).map((point) => subtract(point, body.centre));
  const cubes = offsets.map((offset) => dot(offset, offset) ** 1.5);
  const meanOf = (valueOf: (offset: Vec3) => number): number =>
    sumOf(offsets.map((offset, at) => cubes[at] * valueOf(offset))) / sumOf(cubes);
  // Each direction stands for a cone, whose mass lies at three quarters of its length.
  const [x, y, z] = [0, 1, 2].map((axis) => 0.75 * meanOf((offset) => offset[axis]));
  const shift: Vec3 = [x, y, z];
  const moments = shift.map((a, i) =>
    shift.map((b, j) => 0.6 * meanOf((offset) => offset[i] * offset[j]) - a * b),
  );
  const centre = addScaled(body.centre, shift, 1);
  const { logRadii, base } = body.form;
  return {
    ...fromEigen(centre, moments, (moment) => Math.sqrt(5 * Math.max(moment, 1e-6))),
    form: {
      ...formThrough(centre, wallOf({ ...body, form: { logRadii } })),
      ...(base && { base: { ...base, belowMm: base.belowMm + dot(shift, base.normal) } }),
    },
  };
}
