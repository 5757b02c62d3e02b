import {
  addScaled,
  cross,
  distance,
  dot,
  heading,
  normalise,
  between,
  pixelDistance,
  rayThrough,
  squareTo,
  subtract,
  type Pixel,
  type Vec3,
  type View,
} from '../geometry';
import { BandMatrix, degreeOfHarmonic, HARMONICS, resampleCurve, sumOf } from '../math';
import { rimToward } from './body';
import type { FreeBody } from './lesion';

/** How far a body is from what is known of it, each in its own standard deviations. */
export type Misses = (body: FreeBody) => number[];

/** Evidence with unknowns of its own, which follow the form's in the normal equations. */
export interface FormWitness {
  unknowns: number;
  testify(body: FreeBody, matrix: BandMatrix, right: Float64Array): void;
}

/** The harmonics; then the base's turns toward its two `tiltAxes`, and its depth in mm. */
export const FORM = { tilt: HARMONICS, below: HARMONICS + 2, count: HARMONICS + 3 } as const;

/** By degree, of the logarithm of a lesion's radius: its size and place are free, and finer lobes ever smaller. */
const LOBE_SDS = [10, 0.3, 0.07, 0.035, 0.02];
/** The most that a step may change any harmonic, any tilt, and the depth as a share of the radius. */
const STRIDE = { harmonic: 0.1, base: 0.25 };
/** The base stays this share of the radius under the centre. */
const LEAST_BELOW = 0.1;
const STEPS = 10;
const SETTLED = 0.01;
const NUDGE = 1e-3;
const OUTLINE_POINTS = 24;
const IN_IMAGE = { distance: pixelDistance, between };

export const tiltAxes = (normal: Vec3): Vec3[] => [
  squareTo(normal),
  cross(normal, squareTo(normal)),
];

/** That its lobes are no more than usual, beyond those of a body that is expected. */
export function lobeMisses(expected?: readonly number[], looseness = 1): Misses {
  return ({ form }) =>
    form.logRadii.map(
      (value, at) => (value - (expected?.[at] ?? 0)) / (looseness * LOBE_SDS[degreeOfHarmonic(at)]),
    );
}

/** Where a pixel's ray passes a point. */
export function besidePoint(view: View, pixel: Pixel, point: Vec3): Vec3 {
  const ray = rayThrough(view, pixel);
  return addScaled(view.source, ray, dot(subtract(point, view.source), ray));
}

/** That a view shows it with a closed outline. */
export function outlineMisses(view: View, outline: readonly Pixel[], sdMm: number): Misses {
  const points = resampleCurve([...outline, outline[0]], IN_IMAGE, Infinity, OUTLINE_POINTS).slice(
    1,
  );
  return (body) => {
    const ray = heading(view.source, body.centre);
    return points.map((pixel) => {
      const drawn = besidePoint(view, pixel, body.centre);
      const side = heading(body.centre, drawn);
      const shownMm = dot(subtract(rimToward(body, ray, side), body.centre), side);
      return (shownMm - distance(drawn, body.centre)) / sdMm;
    });
  };
}

/** The likeliest wall about the same centre, by the steps of Gauss and Newton. */
export function fitForm(
  start: FreeBody,
  known: readonly Misses[],
  witness?: FormWitness,
): FreeBody {
  const missesOf: Misses = (body) => known.flatMap((misses) => misses(body));
  let body = start;
  for (let step = 0; step < STEPS; step++) {
    const matrix = new BandMatrix(FORM.count + (witness?.unknowns ?? 0));
    const right = new Float64Array(matrix.size);
    const misses = missesOf(body);
    const slopes = Array.from({ length: FORM.count }, (_, at) =>
      missesOf(moved(body, new Float64Array(FORM.count).fill(NUDGE, at, at + 1))).map(
        (miss, row) => (miss - misses[row]) / NUDGE,
      ),
    );
    const inner = (a: number[], b: number[]): number => sumOf(a.map((value, at) => value * b[at]));
    slopes.forEach((slope, i) => {
      right[i] -= inner(slope, misses);
      matrix.add(i, i, 1);
      for (let j = i; j < FORM.count; j++) matrix.add(i, j, inner(slope, slopes[j]));
    });
    witness?.testify(body, matrix, right);
    const change = matrix.factor().solve(right).subarray(0, FORM.count);
    const strides = change.map((value, at) => {
      const unit = at === FORM.below ? Math.exp(body.form.logRadii[0]) : 1;
      return Math.abs(value) / unit / STRIDE[at < HARMONICS ? 'harmonic' : 'base'];
    });
    const longest = Math.max(...strides);
    if (!(longest > SETTLED)) break;
    body = moved(
      body,
      change.map((value) => value / Math.max(1, longest)),
    );
  }
  return body;
}

function moved({ centre, form: { logRadii, base } }: FreeBody, change: Float64Array): FreeBody {
  const form = { logRadii: logRadii.map((value, at) => value + change[at]) };
  if (!base) return { centre, form };
  const normal = normalise(
    tiltAxes(base.normal).reduce(
      (turned, axis, at) => addScaled(turned, axis, change[FORM.tilt + at]),
      base.normal,
    ),
  );
  const belowMm = Math.max(LEAST_BELOW * Math.exp(logRadii[0]), base.belowMm + change[FORM.below]);
  return { centre, form: { ...form, base: { normal, belowMm } } };
}
