import { castProfile, PROFILE } from './profile';
import type { Sight } from './sight';

/** Room for one column while it is taken out of all the others. */
const column: number[] = [];

/**
 * The weighted sums of products of some columns, of which the last is the residual: a Gaussian
 * log-likelihood, row by row, from which unknowns can be integrated out one at a time.
 */
export class Quadratic {
  constructor(
    readonly size: number,
    readonly sums = new Float64Array(size * size),
  ) {}

  at(row: number, column: number): number {
    return this.sums[row * this.size + column];
  }

  /** How strongly the residual pulls on an unknown. */
  pull(unknown: number): number {
    return this.at(unknown, this.size - 1);
  }

  copy(): Quadratic {
    return new Quadratic(this.size, this.sums.slice());
  }

  /** Lets an unknown stray by `sd`. With Infinity it is free, and the rest learn nothing from it. */
  loosen(unknown: number, sd: number): this {
    const { size, sums } = this;
    for (let j = 0; j < size; j++) column[j] = sums[unknown * size + j];
    const pivot = column[unknown] + 1 / sd ** 2;
    if (!(pivot > 0)) return this;
    for (let i = 0; i < size; i++) {
      const share = column[i] / pivot;
      for (let j = 0; j < size; j++) sums[i * size + j] -= share * column[j];
    }
    return this;
  }
}

/** What one sight says about its profile, near the profile that was cast. */
export interface Evidence {
  /** In the order of `PROFILE`. The background is integrated out, as in equation 6. */
  quadratic: Quadratic;
  /** What no ellipse explains beyond the noise, as a share of the profile's height. */
  misfit: number;
  /** The profile's height over one pixel's noise. */
  contrast: number;
}

/** Another vessel fills at its own time, so it shows with about this share of this one's density. */
const CLUTTER_DENSITY = { mean: 0.7, sd: 0.5 };
/** The tree places and sizes other vessels only roughly: the error of one pixel of their shadow. */
const CLUTTER_ERROR = 0.25;
/** How far a profile may move, in mm or logarithms, when only its form is judged. */
const FREE_SD = 0.5;
const FREE_UNKNOWNS = 5;

export function weighEvidence(sight: Sight, profile: readonly number[]): Evidence {
  const { quadratic, height } = sumProducts(sight, profile);
  const [level, slope, clutter] = [0, 1, 2].map((at) => profile.length + at);
  const { backgroundSd } = sight;
  quadratic
    .loosen(level, backgroundSd)
    .loosen(slope, backgroundSd)
    .loosen(clutter, CLUTTER_DENSITY.sd);
  const free = quadratic.copy();
  profile.forEach((_, at) => at !== PROFILE.blur && free.loosen(at, FREE_SD));
  const variance = free.pull(free.size - 1) / (sight.values.length - FREE_UNKNOWNS);
  // A profile that no ellipse explains, as at an unknown crossing, counts for less.
  if (variance > 1)
    for (let at = 0; at < quadratic.sums.length; at++) quadratic.sums[at] /= variance;
  const contrast = height / sight.noise;
  return { quadratic, contrast, misfit: Math.sqrt(Math.max(0, variance - 1)) / contrast };
}

/** The profile with the background and the other vessels that suit it best. */
export function fittedValues(sight: Sight, profile: readonly number[]): number[] {
  const { quadratic, rows } = sumProducts(sight, profile);
  const sds = [sight.backgroundSd, sight.backgroundSd, CLUTTER_DENSITY.sd];
  const amounts = sds.map((sd, own) => {
    const rest = quadratic.copy();
    sds.forEach((other, at) => at !== own && rest.loosen(profile.length + at, other));
    const at = profile.length + own;
    return rest.pull(at) / (rest.at(at, at) + 1 / sd ** 2);
  });
  return sight.values.map((value, pixel) => {
    const row = rows.subarray(pixel * quadratic.size + profile.length);
    return value - row[3] + amounts[0] * row[0] + amounts[1] * row[1] + amounts[2] * row[2];
  });
}

function sumProducts(
  { offsetsMm, values, clutterMm, noise }: Sight,
  profile: readonly number[],
): { quadratic: Quadratic; rows: Float64Array; height: number } {
  const cast = castProfile(profile, offsetsMm);
  const unknowns = profile.length;
  const quadratic = new Quadratic(unknowns + 4);
  const { size, sums } = quadratic;
  const rows = new Float64Array(size * values.length);
  const density = Math.exp(profile[PROFILE.density]);
  let height = Number.MIN_VALUE;
  for (let pixel = 0; pixel < values.length; pixel++) {
    const [row, from] = [pixel * size, pixel * (unknowns + 1)];
    const clutter = density * clutterMm[pixel];
    for (let at = 0; at < unknowns; at++) rows[row + at] = cast[from + at];
    rows[row + unknowns] = 1;
    rows[row + unknowns + 1] = offsetsMm[pixel];
    rows[row + unknowns + 2] = clutter;
    rows[row + size - 1] = values[pixel] - cast[from + unknowns] - CLUTTER_DENSITY.mean * clutter;
    height = Math.max(height, cast[from + unknowns]);
    const weight = 1 / (noise ** 2 + (CLUTTER_ERROR * clutter) ** 2);
    for (let i = 0; i < size; i++) {
      const weighted = weight * rows[row + i];
      for (let j = i; j < size; j++) sums[i * size + j] += weighted * rows[row + j];
    }
  }
  for (let i = 1; i < size; i++)
    for (let j = 0; j < i; j++) sums[i * size + j] = sums[j * size + i];
  return { quadratic, rows, height };
}
