import { all, div, greater, mul, plus, sub, total } from '../lanes';
import { create, Floats, Ints, Quads, Span, take } from '../memory';
import { seat, SEATS } from '../parts';

/** The linear model of a step holds up to about this change in the logarithm of the iodine. */
const LONGEST_STEP: f32 = 2;
/** Curves are padded to three quads. */
const MOST_RANK = 12;

/**
 * Finds the least change to a ray's iodine that explains its pixel's curve. The change is measured
 * by relative entropy for the amounts, and by squared distance for the arrivals.
 */
@unmanaged
export class Fit {
  rank: i32;
  layerCount: i32;
  /** Pixels by rank, and a damping for each pixel. */
  curves: Floats;
  slacks: Floats;
  /** Layers by `MOST_RANK`. */
  layerCurves: Floats;
  /** For each layer: the lower triangle of how a curve answers to a pull there, then minus its curve. */
  responses: Floats;
  width: i32;
  pads: Span<Pad>;
}

/** A thread's room for four pixels, which are solved at once, one in each lane. */
@unmanaged
export class Pad {
  system: Quads;
  pixels: Ints;
  usedLayers: Ints;
  usedCounts: Ints;
}

/** `freedom` is the variance of an arrival, in layers squared. */
export function createFit(
  rank: i32,
  layerCount: i32,
  layerCurves: Floats,
  freedom: f32,
  curves: Floats,
  slacks: Floats,
): Fit {
  const fit = create<Fit>();
  fit.rank = rank;
  fit.layerCount = layerCount;
  fit.curves = curves;
  fit.slacks = slacks;
  fit.width = (triangle(rank) + rank + 15) & ~15;
  fit.layerCurves = take<f32>(layerCount * MOST_RANK);
  fit.responses = take<f32>(layerCount * fit.width);
  fit.pads = take<Pad>(SEATS);
  for (let at = 0; at < SEATS; at++) fit.pads[at] = createPad(fit);
  fit.layerCurves.clear(layerCount * MOST_RANK);
  fit.responses.clear(layerCount * fit.width);
  for (let layer = 0; layer < layerCount; layer++) {
    const own = layerCurves.from(layer * rank);
    const before = layerCurves.from(max(layer - 1, 0) * rank);
    const after = layerCurves.from(min(layer + 1, layerCount - 1) * rank);
    const apart = f32(max(1, min(layer + 1, layerCount - 1) - max(layer - 1, 0)));
    const response = fit.responses.from(layer * fit.width);
    for (let i = 0; i < rank; i++) {
      for (let j = 0; j <= i; j++) {
        const slopes = ((after[i] - before[i]) * (after[j] - before[j])) / (apart * apart);
        response[triangle(i) + j] = own[i] * own[j] + freedom * slopes;
      }
      response[triangle(rank) + i] = -own[i];
      fit.layerCurves[layer * MOST_RANK + i] = own[i];
    }
  }
  return fit;
}

function createPad(fit: Fit): Pad {
  const pad = create<Pad>();
  pad.system = take<v128>(fit.width + MOST_RANK);
  pad.system.clear(fit.width + MOST_RANK);
  pad.pixels = take<i32>(4);
  pad.usedLayers = take<i32>(4 * (fit.layerCount + 1));
  pad.usedCounts = take<i32>(4);
  return pad;
}

function triangle(rows: i32): i32 {
  return (rows * (rows + 1)) >> 1;
}

/**
 * One Newton step for `count` pixels. `spectra` holds each one's attenuation by layer, all of it
 * within `firsts` to `lasts`; it is replaced by the change in its logarithm.
 */
export function fitPixels(
  fit: Fit,
  firstPixel: i32,
  count: i32,
  spectra: Floats,
  firsts: Ints,
  lasts: Ints,
): void {
  const pad = fit.pads[seat];
  for (let at = 0; at < count;) {
    let lanes = 0;
    for (; lanes < 4 && at < count; at++) {
      if (lasts[at] < 0) continue;
      pad.pixels[lanes] = at;
      pose(
        fit,
        pad,
        lanes++,
        firstPixel + at,
        spectra.from(at * fit.layerCount),
        firsts[at],
        lasts[at],
      );
    }
    if (!lanes) return;
    solveInPlace(pad.system, pad.system.from(triangle(fit.rank)), fit.rank);
    for (let lane = 0; lane < lanes; lane++) {
      writePulls(fit, pad, lane, spectra.from(pad.pixels[lane] * fit.layerCount));
    }
  }
}

function pose(
  fit: Fit,
  pad: Pad,
  lane: i32,
  pixel: i32,
  spectrum: Floats,
  first: i32,
  last: i32,
): void {
  const used = pad.usedLayers.from(lane * (fit.layerCount + 1));
  let count = 0;
  for (let layer = first; layer <= last; layer++) {
    used[count] = layer;
    count += i32(spectrum[layer] != 0);
  }
  pad.usedCounts[lane] = count;
  const system = changetype<Floats>(pad.system).from(lane);
  const width = fit.width;
  for (let k = 0; k < width; k += 16) {
    const responses = fit.responses.from(k);
    let a = all(0),
      b = a,
      c = a,
      d = a;
    for (let at = 0; at < count; at++) {
      const amount = all(spectrum[used[at]]);
      const response = responses.from(used[at] * width);
      a = plus(a, amount, response.four(0));
      b = plus(b, amount, response.four(4));
      c = plus(c, amount, response.four(8));
      d = plus(d, amount, response.four(12));
    }
    scatter(system.from(4 * k), a);
    scatter(system.from(4 * k + 16), b);
    scatter(system.from(4 * k + 32), c);
    scatter(system.from(4 * k + 48), d);
  }
  const rank = fit.rank;
  const slack = fit.slacks[pixel];
  const curve = fit.curves.from(pixel * rank);
  for (let k = 0; k < rank; k++) {
    system[4 * (triangle(k) + k)] += slack;
    system[4 * (triangle(rank) + k)] += curve[k];
  }
}

function scatter(lane: Floats, values: v128): void {
  v128.store32_lane(changetype<usize>(lane), values, 0);
  v128.store32_lane(changetype<usize>(lane), values, 1, 16);
  v128.store32_lane(changetype<usize>(lane), values, 2, 32);
  v128.store32_lane(changetype<usize>(lane), values, 3, 48);
}

/** Cholesky's method on a packed lower triangle. */
function solveInPlace(system: Quads, values: Quads, rank: i32): void {
  for (let i = 0; i < rank; i++) {
    const row = system.from(triangle(i));
    let diagonal = row[i];
    let value = values[i];
    for (let j = 0; j < i; j++) {
      const other = system.from(triangle(j));
      let sum = row[j];
      for (let k = 0; k < j; k++) sum = sub(sum, mul(row[k], other[k]));
      sum = mul(sum, other[j]);
      row[j] = sum;
      diagonal = sub(diagonal, mul(sum, sum));
      value = sub(value, mul(sum, values[j]));
    }
    // Rounding can use up a pivot that is a millionth of its entry.
    const pivot = f32x4.pmax(f32x4.pmax(all(1e-20), mul(all(1e-6), row[i])), diagonal);
    row[i] = div(all(1), f32x4.sqrt(pivot));
    values[i] = mul(value, row[i]);
  }
  for (let i = rank - 1; i >= 0; i--) {
    const row = system.from(triangle(i));
    const value = mul(values[i], row[i]);
    values[i] = value;
    for (let j = 0; j < i; j++) values[j] = sub(values[j], mul(row[j], value));
  }
}

function gather(lane: Floats): v128 {
  return f32x4(lane[0], lane[4], lane[8], lane[12]);
}

function writePulls(fit: Fit, pad: Pad, lane: i32, spectrum: Floats): void {
  // Past the rank the system holds zeros.
  const step = changetype<Floats>(pad.system.from(triangle(fit.rank))).from(lane);
  const a = gather(step),
    b = gather(step.from(16)),
    c = gather(step.from(32));
  const used = pad.usedLayers.from(lane * (fit.layerCount + 1));
  const count = pad.usedCounts[lane];
  let longest = LONGEST_STEP;
  for (let at = 0; at < count; at++) {
    const curve = fit.layerCurves.from(used[at] * MOST_RANK);
    const pull = total(plus(plus(mul(a, curve.four(0)), b, curve.four(4)), c, curve.four(8)));
    spectrum[used[at]] = pull;
    longest = greater(pull, longest);
  }
  if (longest == LONGEST_STEP) return;
  for (let at = 0; at < count; at++) spectrum[used[at]] *= LONGEST_STEP / longest;
}

/** Like the exponential near 0, but cheaper, and exact for a step that only scales a ray up. */
export function growth(pulls: v128): v128 {
  const fall = f32x4.pmin(pulls, all(0));
  const rise = sub(pulls, fall);
  return div(plus(all(1), rise, all(1)), plus(all(1), fall, plus(all(-1), fall, all(0.5))));
}
