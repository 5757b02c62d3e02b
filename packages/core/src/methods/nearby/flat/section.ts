import type { Pixel } from '../../../geometry';
import { clamp, type FloatImage } from '../../../image';
import { LeastSquares } from '../../../math';
import { Profile } from './profile';
import { SECTION, SECTION_SPACING_PX } from '../tuning';

/** Where a tube is expected, and its unit normal. */
export interface Guess extends Pixel {
  normal: Pixel;
  radiusPx: number;
}

/** A cut across a tube, fitted to the pixels. */
export interface Section extends Guess {
  /** The attenuation through its middle. */
  height: number;
  sdPx: number;
  radiusSdPx: number;
  /** The root mean square of what the fit leaves, in pixel noises. */
  misfit: number;
}

export interface Exposure {
  image: FloatImage;
  noise: number;
  blurPx: number;
}
/** The unknowns: the tube's height, shift and widening; bone as a cubic across it and a slope along. */
const [HEIGHT, SHIFT, WIDENING, UNKNOWNS] = [0, 1, 2, 8];

const factors = new Float64Array(UNKNOWNS);

/** Fits a blurred cylinder over bone to the pixels themselves. Null if there is no tube. */
export function fitSection({ image, noise, blurPx }: Exposure, guess: Guess): Section | null {
  const reachPx = guess.radiusPx + SECTION.marginPx;
  const samples = cut(image, guess, reachPx);
  if (!samples) return null;
  let [shiftPx, radiusPx, height, squares] = [0, guess.radiusPx, 0, 0];
  let system = new LeastSquares(UNKNOWNS);
  for (let round = 0; round < SECTION.rounds; round++) {
    const profile = new Profile(radiusPx, blurPx);
    if (round) system = new LeastSquares(UNKNOWNS);
    for (let at = 0; at < samples.length; at += 3) {
      describe(profile, samples[at], samples[at + 1], shiftPx, reachPx);
      system.observe(0, factors, samples[at + 2], 1);
    }
    const hold = (noise / (SECTION.guessSdPx * Math.max(height, 5 * noise))) ** 2;
    system.observe(WIDENING, [1], height * (guess.radiusPx - radiusPx), hold);
    const solution = system.solve();
    height = solution[HEIGHT];
    if (!(height > 0)) return null;
    if (round === SECTION.rounds - 1) {
      for (let at = 0; at < samples.length; at += 3) {
        describe(profile, samples[at], samples[at + 1], shiftPx, reachPx);
        let left = samples[at + 2];
        for (let k = 0; k < UNKNOWNS; k++) left -= factors[k] * solution[k];
        squares += left * left;
      }
    }
    shiftPx += limited(solution[SHIFT] / height);
    radiusPx = Math.max(SECTION.smallestRadiusPx, radiusPx + limited(solution[WIDENING] / height));
  }
  const spread = Math.sqrt(squares / (samples.length / 3 - UNKNOWNS));
  const covariance = system.matrix.inverse();
  const noiseShare = Math.max(spread, noise) / height;
  return {
    x: guess.x + shiftPx * guess.normal.x,
    y: guess.y + shiftPx * guess.normal.y,
    normal: guess.normal,
    radiusPx,
    height,
    sdPx: noiseShare * Math.sqrt(covariance.at(SHIFT, SHIFT)),
    radiusSdPx: noiseShare * Math.sqrt(covariance.at(WIDENING, WIDENING)),
    misfit: spread / noise,
  };
}

const limited = (stepPx: number): number =>
  clamp(stepPx, -SECTION.longestStepPx, SECTION.longestStepPx);

function describe(
  profile: Profile,
  acrossPx: number,
  alongPx: number,
  shiftPx: number,
  reachPx: number,
): void {
  profile.read(acrossPx - shiftPx);
  const across = acrossPx / reachPx;
  factors[HEIGHT] = profile.value;
  factors[SHIFT] = -profile.byDistance;
  factors[WIDENING] = profile.byRadius;
  factors[3] = 1;
  factors[4] = across;
  factors[5] = across * across;
  factors[6] = across * across * across;
  factors[7] = alongPx;
}

/** Three numbers a pixel: how far across, how far along, and its value. Null at the image's rim. */
function cut(image: FloatImage, { x, y, normal }: Guess, reachPx: number): number[] | null {
  const halfPx = SECTION_SPACING_PX / 2 + 0.25;
  const wide = reachPx * Math.abs(normal.x) + halfPx * Math.abs(normal.y);
  const high = reachPx * Math.abs(normal.y) + halfPx * Math.abs(normal.x);
  if (x < wide || y < high || x + wide > image.columns - 1 || y + high > image.rows - 1)
    return null;
  const samples: number[] = [];
  for (let row = Math.ceil(y - high); row <= y + high; row++) {
    for (let column = Math.ceil(x - wide); column <= x + wide; column++) {
      const across = (column - x) * normal.x + (row - y) * normal.y;
      const along = (column - x) * normal.y - (row - y) * normal.x;
      if (Math.abs(across) > reachPx || Math.abs(along) > halfPx) continue;
      samples.push(across, along, image.values[row * image.columns + column]);
    }
  }
  return samples;
}
