import type { Pixel } from '../../geometry';
import { sampleBilinear, type FloatImage } from '../../image';
import { cylinderShape, radiusOfRung, rungOfRadius, shapeAt } from './cylinder';

/** A place on a line, with a guess at the vessel's radius there. */
export interface Station extends Pixel {
  normal: Pixel;
  radiusPx: number;
}

/** A cylinder fitted to the image across a line. */
export interface Section {
  radiusPx: number;
  /** From the line to the vessel's middle, along the normal. */
  offsetPx: number;
  height: number;
  /** The root mean square of what the fit leaves, as a share of the height. */
  misfit: number;
}

interface Profile {
  offsetsPx: number[];
  values: number[];
}

/** The profile reaches past the guessed wall to take in some background. */
const profileReachPx = (radiusPx: number): number => 3 + 1.6 * radiusPx;
/** Samples on each side; wide vessels are sampled more coarsely. */
const MOST_SAMPLES = 14;
/** Once the profile has fallen and then risen by these shares of its range, a neighbour begins. */
const NEIGHBOUR = { fall: 0.25, rise: 0.08 };
/** How far the fit may stray from the guess, in rungs of radius and in radii of offset. */
const MAX_RUNGS = 7;
const MAX_OFFSET_RADII = 0.6;
const OFFSET_STEP_RADII = 0.08;
const MIN_OFFSET_STEP_PX = 0.25;

/** Null where the image has no ridge. */
export function fitSection(
  image: FloatImage,
  station: Station,
  isSaturated: boolean,
): Section | null {
  const profile = profileAcross(image, station);
  const guess = rungOfRadius(station.radiusPx);
  const stepPx = Math.max(MIN_OFFSET_STEP_PX, OFFSET_STEP_RADII * station.radiusPx);
  const mostSteps = (MAX_OFFSET_RADII * station.radiusPx) / stepPx;
  const fitAt = (rung: number, steps: number): ShapeFit =>
    rung < 0 || Math.abs(rung - guess) > MAX_RUNGS || Math.abs(steps) > mostSteps
      ? NO_FIT
      : fitShape(profile, cylinderShape(rung, isSaturated), steps * stepPx);

  let [rung, steps, best] = [guess, 0, fitAt(guess, 0)];
  for (;;) {
    const around = MOVES.map(([wider, aside]) => fitAt(rung + wider, steps + aside));
    const errors = around.map(({ error }) => error);
    const move = errors.indexOf(Math.min(...errors));
    if (errors[move] < best.error) {
      [rung, steps, best] = [rung + MOVES[move][0], steps + MOVES[move][1], around[move]];
      continue;
    }
    if (best === NO_FIT) return null;
    return {
      radiusPx: radiusOfRung(rung + vertex(errors[0], best.error, errors[1])),
      offsetPx: stepPx * (steps + vertex(errors[2], best.error, errors[3])),
      height: best.height,
      misfit: Math.sqrt(best.error / profile.values.length) / best.height,
    };
  }
}

const MOVES = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/** Where the parabola through three evenly spaced values is lowest, from the middle one. */
function vertex(before: number, middle: number, after: number): number {
  const shift = (before - after) / (2 * (before - 2 * middle + after));
  return Number.isFinite(shift) ? shift : 0;
}

/** Averaged over a short length of the vessel, and cut off where a neighbour begins. */
function profileAcross(image: FloatImage, { x, y, normal, radiusPx }: Station): Profile {
  const reachPx = profileReachPx(radiusPx);
  const stepPx = Math.max(0.75, reachPx / MOST_SAMPLES);
  const middle = Math.round(reachPx / stepPx);
  const alongPx = Math.max(1, radiusPx / 4);
  const [alongX, alongY] = [normal.y * alongPx, -normal.x * alongPx];
  const offsetsPx: number[] = [];
  const values: number[] = [];
  for (let i = -middle; i <= middle; i++) {
    const [atX, atY] = [x + i * stepPx * normal.x, y + i * stepPx * normal.y];
    const sum =
      sampleBilinear(image, atX - alongX, atY - alongY) +
      sampleBilinear(image, atX, atY) +
      sampleBilinear(image, atX + alongX, atY + alongY);
    offsetsPx.push(i * stepPx);
    values.push(sum / 3);
  }
  const range = values[middle] - Math.min(...values);
  const valley = (side: number): number => {
    let lowest = middle;
    for (let i = middle; i >= 0 && i < values.length; i += side) {
      if (values[i] < values[lowest]) lowest = i;
      const hasFallen = values[middle] - values[lowest] > NEIGHBOUR.fall * range;
      if (hasFallen && values[i] - values[lowest] > NEIGHBOUR.rise * range) return lowest;
    }
    return middle + side * middle;
  };
  const [first, end] = [valley(-1), valley(1) + 1];
  return { offsetsPx: offsetsPx.slice(first, end), values: values.slice(first, end) };
}

interface ShapeFit {
  height: number;
  error: number;
}

const NO_FIT: ShapeFit = { height: 0, error: Infinity };

/** Least squares for the shape's height above a sloping background. */
function fitShape({ offsetsPx, values }: Profile, shape: Float32Array, centrePx: number): ShapeFit {
  const count = values.length;
  const middlePx = (offsetsPx[0] + offsetsPx[count - 1]) / 2;
  let [s, v, ss, sv, vv, tt, ts, tv] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    const model = shapeAt(shape, offsetsPx[i] - centrePx);
    const value = values[i];
    const t = offsetsPx[i] - middlePx;
    s += model;
    v += value;
    ss += model * model;
    sv += model * value;
    vv += value * value;
    tt += t * t;
    ts += t * model;
    tv += t * value;
  }
  const shared = sv - (s * v) / count - (ts * tv) / tt;
  const height = shared / (ss - (s * s) / count - (ts * ts) / tt);
  if (!(height > 0 && height < Infinity)) return NO_FIT;
  return { height, error: Math.max(0, vv - (v * v) / count - (tv * tv) / tt - height * shared) };
}
