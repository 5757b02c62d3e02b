/**
 * A disc of unit volume under a Gaussian blur, with lengths in units of the blur. Discs swept along
 * a centerline add up to the chord through a tube. Its table is indexed by the squared distance.
 */
export interface BlurredDisc {
  reach: number;
  /** Four numbers an entry: the value, twice its derivative by the squared distance, and that by the radius's logarithm. */
  table: Float32Array;
}

export const DISC_ENTRIES = 256;
/** Beyond this many blurs from its edge lies 3 % of a point, and less of a disc. */
const EDGE_REACH = 2.6;
/** Radii are rounded to steps of 3 %. */
const LOG_RADIUS_STEP = 0.03;
const SMALLEST_RADIUS = 0.3;
const STRIPS = 48;
const STRIP_REACH = 5;

const discs: (BlurredDisc | undefined)[] = [];

/** The number under which a disc of about this radius is kept. */
export function discSize(radius: number): number {
  return Math.max(0, Math.round(Math.log(radius / SMALLEST_RADIUS) / LOG_RADIUS_STEP));
}

export function blurredDisc(size: number): BlurredDisc {
  return (discs[size] ??= tabulate(SMALLEST_RADIUS * Math.exp(size * LOG_RADIUS_STEP)));
}

function tabulate(radius: number): BlurredDisc {
  const reach = Math.hypot(radius + EDGE_REACH / 2, (EDGE_REACH * Math.sqrt(3)) / 2) + radius / 10;
  const entry = reach ** 2 / DISC_ENTRIES;
  const [value, wider, narrower] = [0, 1, -1].map((sign) =>
    heights(radius * Math.exp(sign * LOG_RADIUS_STEP), entry),
  );
  const table = new Float32Array(4 * DISC_ENTRIES);
  for (let at = 0; at < DISC_ENTRIES; at++) {
    const [before, after] = [Math.max(0, at - 1), Math.min(DISC_ENTRIES - 1, at + 1)];
    const bySquare = (value[after] - value[before]) / ((after - before) * entry);
    table.set(
      [value[at], bySquare, bySquare, (wider[at] - narrower[at]) / (2 * LOG_RADIUS_STEP)],
      4 * at,
    );
  }
  return { reach, table };
}

/** Sums the disc in strips, across each of which the blur has a closed form. */
function heights(radius: number, entry: number): Float64Array {
  const distances = Float64Array.from({ length: DISC_ENTRIES }, (_, at) =>
    Math.sqrt((at + 0.5) * entry),
  );
  const sums = new Float64Array(DISC_ENTRIES);
  for (let strip = 0; strip < STRIPS; strip++) {
    const angle = (Math.PI * (strip + 0.5)) / STRIPS;
    const [place, half] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    // Page's approximation of the normal distribution's share within ±half.
    const covered = Math.tanh(0.7979 * half + 0.03568 * half ** 3);
    const share = (half * covered) / (STRIPS * Math.sqrt(2 * Math.PI) * radius ** 2);
    for (let at = 0; at < DISC_ENTRIES; at++) {
      const square = (place - distances[at]) ** 2;
      if (square < STRIP_REACH ** 2) sums[at] += share * Math.exp(-0.5 * square);
    }
  }
  return sums;
}
