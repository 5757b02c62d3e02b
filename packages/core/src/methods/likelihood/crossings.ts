import type { EpipolarFrame } from '../../geometry';
import { stepAlong, valueAt, type Samples } from './samples';
import { CROSSINGS } from './tuning';

/**
 * Every place where a sample's ray meets a line of the other view: the true point and its ghosts.
 * Sample `i` owns the crossings from `starts[i]` up to `starts[i + 1]`.
 */
export interface Crossings {
  starts: Int32Array;
  /** A fractional index into the other view's samples. */
  partner: Float64Array;
  /** The point's distance from the baseline. */
  heightMm: Float64Array;
  /** By how much the two rays miss each other. */
  gapMm: Float64Array;
}

/** `side` is 0 if `own` is the frame's first view, and 1 if it is the second. */
export function findCrossings(
  own: Samples,
  other: Samples,
  frame: EpipolarFrame,
  side: number,
): Crossings {
  const baselineMm = side === 0 ? frame.baselineMm : -frame.baselineMm;
  const widest = Math.max(
    CROSSINGS.widestGapMm / frame.reachMm,
    CROSSINGS.longestStep * other.stepAngle,
  );
  const flat = CROSSINGS.flatSlope * other.stepAngle;
  const { order, angle, before, after } = sortByAngle(other);
  const starts = new Int32Array(own.count + 1);
  let found = allocate(16 * own.count);
  let count = 0;
  for (let i = 0; i < own.count; i++) {
    if (count + other.count > found.partner.length) found = grown(found, count + other.count);
    const plane = own.angle[i];
    for (let n = firstAtLeast(angle, plane - widest); angle[n] <= plane + widest; n++) {
      const offset = offsetOfCrossing(before[n] - plane, angle[n] - plane, after[n] - plane, flat);
      if (offset < 0) continue;
      const partner = order[n] + offset;
      const heightMm = baselineMm / (own.lean[i] - valueAt(other.lean, partner));
      const highestMm = Math.min(own.greatestHeightMm[i], other.greatestHeightMm[order[n]]);
      if (!(heightMm > 0 && heightMm < highestMm)) continue;
      found.partner[count] = partner;
      found.heightMm[count] = heightMm;
      found.gapMm[count++] = offset > 0 ? 0 : Math.abs(angle[n] - plane) * heightMm;
    }
    starts[i + 1] = count;
  }
  return {
    starts,
    partner: found.partner.subarray(0, count),
    heightMm: found.heightMm.subarray(0, count),
    gapMm: found.gapMm.subarray(0, count),
  };
}

/** The share of a view's lines that runs along the epipolar planes. */
export function flatShare(samples: Samples): number {
  const { angle, count, stepAngle } = samples;
  let flat = 0;
  for (let i = 0; i < count; i++) {
    const turn = angle[stepAlong(samples, i, 1)] - angle[stepAlong(samples, i, -1)];
    if (Math.abs(turn) < 2 * CROSSINGS.flatSlope * stepAngle) flat++;
  }
  return flat / count;
}

/**
 * From three successive samples' angles to a plane: how far past the middle one the line crosses it,
 * 0 where the line only comes close or runs along it, and -1 where it does neither.
 */
function offsetOfCrossing(before: number, here: number, after: number, flat: number): number {
  if (here * after < 0) return here / (here - after);
  if (Math.abs(after - before) < 2 * flat) return 0;
  const isNearest = Math.abs(here) <= Math.abs(before) && Math.abs(here) <= Math.abs(after);
  return isNearest && here * before >= 0 ? 0 : -1;
}

interface SortedSamples {
  order: Int32Array;
  /** Ends with Infinity, which stops any scan. */
  angle: Float64Array;
  /** The angles of each sample's neighbours on its line. */
  before: Float64Array;
  after: Float64Array;
}

function sortByAngle(samples: Samples): SortedSamples {
  const order = new Int32Array(samples.count).map((_, i) => i);
  order.sort((a, b) => samples.angle[a] - samples.angle[b]);
  const angles = (steps: number): Float64Array => {
    const sorted = new Float64Array(samples.count + 1).fill(Infinity);
    order.forEach((i, n) => (sorted[n] = samples.angle[stepAlong(samples, i, steps)]));
    return sorted;
  };
  return { order, angle: angles(0), before: angles(-1), after: angles(1) };
}

function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

type Columns = Omit<Crossings, 'starts'>;

function allocate(size: number): Columns {
  const column = (): Float64Array => new Float64Array(size);
  return { partner: column(), heightMm: column(), gapMm: column() };
}

function grown(columns: Columns, needed: number): Columns {
  const larger = allocate(2 * needed);
  larger.partner.set(columns.partner);
  larger.heightMm.set(columns.heightMm);
  larger.gapMm.set(columns.gapMm);
  return larger;
}
