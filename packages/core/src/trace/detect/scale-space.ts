import { floatImage, gaussianBlur, sampleBilinear, type FloatImage } from '../../image';

/** The image at one blur, kept at no more pixels than that blur needs. */
export interface Scale {
  sigmaPx: number;
  /** Its pixel (x, y) is the full image's pixel (x * stepPx, y * stepPx). */
  stepPx: number;
  image: FloatImage;
}

/** Finer scales respond mostly to noise, since no detector is sharper than this. */
const FINEST_SIGMA_PX = 1;
/** Halving leaves at least half of this blur, in the new pixels: enough for finite differences. */
const HALVE_AT_SIGMA = 3;
/** The radius of the cylinder that a scale responds to most, in sigmas. */
export const RADIUS_PER_SIGMA = 1.8;

/** Two scales an octave, from the finest to the one that suits the widest vessel. */
export function buildScales(image: FloatImage, widestRadiusPx: number): Scale[] {
  let scale = { sigmaPx: FINEST_SIGMA_PX, stepPx: 1, image: gaussianBlur(image, FINEST_SIGMA_PX) };
  const scales = [scale];
  while (scale.sigmaPx * RADIUS_PER_SIGMA < widestRadiusPx) {
    const sigmaPx = scale.sigmaPx * Math.SQRT2;
    const shrink = sigmaPx / scale.stepPx > HALVE_AT_SIGMA ? 2 : 1;
    const stepPx = scale.stepPx * shrink;
    const source = shrink === 2 ? halve(scale.image) : scale.image;
    scale = { sigmaPx, stepPx, image: gaussianBlur(source, scale.sigmaPx / stepPx) };
    scales.push(scale);
  }
  return scales;
}

function halve({ rows, columns, values }: FloatImage): FloatImage {
  const half = floatImage({ rows: Math.ceil(rows / 2), columns: Math.ceil(columns / 2) });
  for (let y = 0; y < half.rows; y++) {
    for (let x = 0; x < half.columns; x++) {
      half.values[y * half.columns + x] = values[2 * (y * columns + x)];
    }
  }
  return half;
}

/** At a position in the full image. */
export function sampleScale({ image, stepPx }: Scale, x: number, y: number): number {
  return sampleBilinear(image, x / stepPx, y / stepPx);
}
