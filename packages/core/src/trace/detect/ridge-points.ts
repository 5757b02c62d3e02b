import KDBush from 'kdbush';
import { PointIndex, type Pixel } from '../../geometry';
import { percentile } from '../../math';
import { sampleBilinear } from '../../image';
import { measureNoise, type CurvatureNoise } from './noise';
import { RADIUS_PER_SIGMA, type Scale } from './scale-space';

/** A point on the crest of a ridge, at one scale. */
export interface RidgePoint extends Pixel {
  /** The unit direction along the ridge, of either sign. */
  along: Pixel;
  radiusPx: number;
  /** Curvature across the ridge, normalised so that scales can be compared. */
  strength: number;
  /** Roughly how far the ridge stands above its surroundings. */
  height: number;
  /** The curvature in standard deviations of the noise. */
  score: number;
}

/** Low enough to follow a vessel through its faint stretches; noise is removed line by line. */
const MIN_SCORE = 2.5;
/** In an image without noise, ridges this much weaker than the strong vessels are not looked for. */
const NOISE_FLOOR_SHARE = 0.002;
/**
 * Curvature is weighted by a power of the scale. Lindeberg's 1.5 suits a lone ridge. Less lets two
 * thin vessels win over their joint blur, and more lets a wide one win over the streaks inside it.
 */
const scaleWeight = (sigmaPx: number): number =>
  sigmaPx < 2 ? (sigmaPx / 2) ** 1.2 : (sigmaPx / 2) ** 1.7;
/** A crest may lie a little outside its pixel, so that none falls between two pixels. */
const MAX_OFFSET = 0.6;
/** A ridge falls on both sides within this many sigmas; the shoulder of an edge does not. */
const SIDE_SIGMAS = 1.5;
/** The curvature, in sigmas, that a ridge is allowed for each unit that its higher side falls. */
const CURVATURE_PER_FALL = 3;
/** For a bell-shaped ridge at its own scale, with the curvature in sigmas. */
const HEIGHT_PER_CURVATURE = 2;
/** Ridges within 40 degrees of each other can be the same vessel. */
const PARALLEL_COSINE = 0.77;
/** Inside a vessel, a ridge this much weaker is its texture, whatever its direction. */
const TEXTURE_SHARE = 0.25;
const INDEX_CELL_PX = 8;

/** The crests of all scales, strongest first, each vessel at the scale that suits it. */
export function findRidgePoints(scales: readonly Scale[]): RidgePoint[] {
  const noises = measureNoise(scales);
  const floor = NOISE_FLOOR_SHARE * percentile(scales[0].image.values, 0.999);
  const points = scales.flatMap((scale, i) => crestsOf(scale, noises[i], floor));
  return keepBestScales(points.sort((a, b) => b.strength - a.strength));
}

/** Steger's detector: where the slope along the direction of greatest curvature is zero. */
function crestsOf(
  scale: Scale,
  { least, at: noiseAt }: CurvatureNoise,
  floor: number,
): RidgePoint[] {
  const { image, stepPx, sigmaPx } = scale;
  const { rows, columns, values } = image;
  const sigma = sigmaPx / stepPx;
  const leastNoise = Math.max(least, floor / sigma ** 2);
  const points: RidgePoint[] = [];
  for (let y = 1; y < rows - 1; y++) {
    for (let x = 1, at = y * columns + 1; x < columns - 1; x++, at++) {
      const value = values[at];

      const left = values[at - 1];
      const right = values[at + 1];
      const up = values[at - columns];
      const down = values[at + columns];
      const xx = left + right - 2 * value;
      const yy = up + down - 2 * value;
      const xy =
        (values[at + columns + 1] +
          values[at - columns - 1] -
          values[at + columns - 1] -
          values[at - columns + 1]) /
        4;
      const curvature = Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy) - (xx + yy) / 2;
      // Of all the tests, this one fails most predictably.
      if (curvature <= MIN_SCORE * leastNoise || xx + yy >= 0 || value <= floor) continue;
      if (!(value >= left && value >= right) && !(value >= up && value >= down)) {
        const falling = values[at - columns - 1] > value || values[at + columns + 1] > value;
        if (falling && (values[at - columns + 1] > value || values[at + columns - 1] > value)) {
          continue;
        }
      }
      const noise = Math.max(noiseAt(x * stepPx, y * stepPx), leastNoise);
      if (curvature <= MIN_SCORE * noise) continue;

      const angle = Math.atan2(-2 * xy, yy - xx) / 2;
      const [nx, ny] = [Math.cos(angle), Math.sin(angle)];
      const offset = (nx * (right - left) + ny * (down - up)) / (2 * curvature);
      if (Math.abs(offset * nx) > MAX_OFFSET || Math.abs(offset * ny) > MAX_OFFSET) continue;

      const [crestX, crestY] = [x + offset * nx, y + offset * ny];
      const reach = SIDE_SIGMAS * sigma;
      const higherSide = Math.max(
        sampleBilinear(image, crestX + reach * nx, crestY + reach * ny),
        sampleBilinear(image, crestX - reach * nx, crestY - reach * ny),
        0,
      );
      const fall = value + (curvature * offset * offset) / 2 - higherSide;
      const ridge = Math.min(curvature, (CURVATURE_PER_FALL * fall) / sigma ** 2);
      if (ridge <= MIN_SCORE * noise) continue;
      points.push({
        x: crestX * stepPx,
        y: crestY * stepPx,
        along: { x: -ny, y: nx },
        radiusPx: RADIUS_PER_SIGMA * sigmaPx,
        strength: (ridge / stepPx ** 2) * scaleWeight(sigmaPx),
        height: HEIGHT_PER_CURVATURE * ridge * sigma ** 2,
        score: ridge / noise,
      });
    }
  }
  return points;
}

export function indexPixels(pixels: readonly Pixel[]): KDBush {
  const index = new KDBush(pixels.length, 16);
  for (const { x, y } of pixels) index.add(x, y);
  return index.finish();
}

/**
 * Where crests of two scales lie side by side within one vessel's width, the weaker goes: it is
 * the grain inside a wide vessel, or the blur of a bundle of thin ones.
 */
function keepBestScales(points: readonly RidgePoint[]): RidgePoint[] {
  const isKept = new Uint8Array(points.length).fill(1);
  const radiiPx = points.map(({ radiusPx }) => radiusPx);
  const finestPx = radiiPx.reduce((least, radiusPx) => Math.min(least, radiusPx), Infinity);
  const index = PointIndex.ofPixels(points, INDEX_CELL_PX);
  points.forEach((point, i) => {
    if (!isKept[i] || point.radiusPx === finestPx) return;
    const thinner: number[] = [];
    index.visit([point.x, point.y, 0], point.radiusPx, (j) => {
      if (isKept[j] && radiiPx[j] < point.radiusPx) thinner.push(j);
    });
    if (thinner.some((j) => j < i && isBeside(point, points[j]))) {
      isKept[i] = 0;
      return;
    }
    for (const j of thinner) {
      if (j < i) continue;
      const other = points[j];
      if (other.strength < TEXTURE_SHARE * point.strength || isBeside(point, other)) isKept[j] = 0;
    }
  });
  return points.filter((_, i) => isKept[i]);
}

function isBeside(wide: RidgePoint, thin: RidgePoint): boolean {
  const { along } = wide;
  const aheadPx = (thin.x - wide.x) * along.x + (thin.y - wide.y) * along.y;
  const cosine = along.x * thin.along.x + along.y * thin.along.y;
  return Math.abs(cosine) > PARALLEL_COSINE && Math.abs(aheadPx) < Math.max(0.7, wide.radiusPx / 4);
}
