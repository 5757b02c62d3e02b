/**
 * A disc of unit volume under a Gaussian blur, with lengths in units of the blur. Discs swept along
 * a centerline add up to the chord through a tube. Each table is indexed by the squared distance.
 */
export interface BlurredDisc {
  reach: number;
  value: Float32Array;
  /** The derivatives by the squared distance, and by the logarithm of the radius. */
  bySquare: Float32Array;
  byLogRadius: Float32Array;
}

export const DISC_ENTRIES = 256;
/** Beyond this many blurs from its edge lies 3 % of a point, and less of a disc. */
const EDGE_REACH = 2.6;
/** Radii are rounded to steps of 3 %. */
const LOG_RADIUS_STEP = 0.03;
const SMALLEST_RADIUS = 0.3;
const STRIPS = 48;

const discs: (BlurredDisc | undefined)[] = [];

export function blurredDisc(radius: number): BlurredDisc {
  const size = Math.max(0, Math.round(Math.log(radius / SMALLEST_RADIUS) / LOG_RADIUS_STEP));
  return (discs[size] ??= tabulate(SMALLEST_RADIUS * Math.exp(size * LOG_RADIUS_STEP)));
}

function tabulate(radius: number): BlurredDisc {
  const reach = Math.hypot(radius + EDGE_REACH / 2, (EDGE_REACH * Math.sqrt(3)) / 2) + radius / 10;
  const entry = reach ** 2 / DISC_ENTRIES;
  const table = (at: (square: number) => number): Float32Array =>
    Float32Array.from({ length: DISC_ENTRIES }, (_, index) => at((index + 0.5) * entry));
  const value = table((square) => height(radius, square));
  const [wider, narrower] = [1, -1].map((sign) => radius * Math.exp(sign * LOG_RADIUS_STEP));
  return {
    reach,
    value,
    bySquare: value.map((_, at) => {
      const [before, after] = [Math.max(0, at - 1), Math.min(DISC_ENTRIES - 1, at + 1)];
      return (value[after] - value[before]) / ((after - before) * entry);
    }),
    byLogRadius: table(
      (square) => (height(wider, square) - height(narrower, square)) / (2 * LOG_RADIUS_STEP),
    ),
  };
}

/** Sums the disc in strips, across each of which the blur has a closed form. */
function height(radius: number, square: number): number {
  let sum = 0;
  for (let strip = 0; strip < STRIPS; strip++) {
    const angle = (Math.PI * (strip + 0.5)) / STRIPS;
    const half = radius * Math.sin(angle);
    // Page's approximation of the normal distribution's share within ±half.
    const covered = Math.tanh(0.7979 * half + 0.03568 * half ** 3);
    sum += half * covered * Math.exp(-0.5 * (radius * Math.cos(angle) - Math.sqrt(square)) ** 2);
  }
  return sum / (STRIPS * Math.sqrt(2 * Math.PI) * radius ** 2);
}
