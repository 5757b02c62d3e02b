import { add, all, div, exponential, logarithm, mul, plus, sub } from '../lanes';
import { Floats } from '../memory';
import { partEnd, partStart, takesPart, takesWhole } from '../parts';
import { blurQuads } from './blur';
import { Field, Side } from './field';
import { followStrands } from './strands';

/** In the round blur, each of a voxel's two neighbours along an axis weighs this much. */
const SIDE_WEIGHT: f32 = 0.22;
/** The share of a voxel's iodine that comes from a stride ahead and behind, along its vessel. */
const ALONG_SHARE: f32 = 0.66;
/** And of that, the share that is their geometric mean, which starves a voxel that leads nowhere. */
const BOTH_WAYS_SHARE: f32 = 0.8;
/** Exponents: a voxel is favoured by its own density, and by that of the strand it lies on. */
const DENSITY_POWER: f32 = 0.1;
const STRAND_POWER: f32 = 0.25;
/** Per squared scatter by which the views disagree on a voxel's arrival; it levels off. */
const LAG_COST: f32 = 0.1;
const LAG_LEVELLING: f32 = 0.2;
/** A blur thins the iodine, and this much in the logarithm gives it back. */
const LIFT: f32 = 0.1;
/** Keeps every product of two densities a normal float. */
const LEAST_IODINE: f32 = 1e-14;

/**
 * Moves the iodine toward what looks like vessels, for the views to be fitted again. With a `force`
 * it first finds the vessels' directions anew, and how far to favour each voxel.
 */
export function favourVessels(field: Field, force: f32, perScatter: f32): void {
  const moments = field.quads[1];
  const iodine = field.iodine,
    arrival = field.arrival,
    lag = field.lag;
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at++) {
      moments[at] = plus(
        f32x4(LEAST_IODINE, 0, 0, 0),
        all(iodine[at]),
        f32x4(1, arrival[at], lag[at], 0),
      );
    }
  blurQuads(field, moments, field.quads[0], SIDE_WEIGHT);
  const blurred = changetype<Floats>(field.quads[0]);
  if (force > 0) findFavour(field, blurred, force, perScatter);
  // Past the last voxel lie those of an earlier stage.
  while (takesWhole()) field.next.from(2 * field.end).clear(8);
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at += 4) {
      const next = field.next.from(2 * at);
      const own = blurred.from(4 * at);
      const a0 = blurred.from(4 * next[0]),
        a1 = blurred.from(4 * next[2]),
        a2 = blurred.from(4 * next[4]),
        a3 = blurred.from(4 * next[6]);
      const b0 = blurred.from(4 * next[1]),
        b1 = blurred.from(4 * next[3]),
        b2 = blurred.from(4 * next[5]),
        b3 = blurred.from(4 * next[7]);
      const density = f32x4(own[0], own[4], own[8], own[12]);
      const ahead = f32x4(a0[0], a1[0], a2[0], a3[0]);
      const behind = f32x4(b0[0], b1[0], b2[0], b3[0]);
      const either = mul(all(0.5 * (1 - BOTH_WAYS_SHARE)), add(ahead, behind));
      const along = plus(either, all(BOTH_WAYS_SHARE), f32x4.sqrt(mul(ahead, behind)));
      const mixed = plus(mul(all(1 - ALONG_SHARE), density), all(ALONG_SHARE), along);
      iodine.setFour(at, mul(field.favour.four(at), mixed));
      // Both sides weigh alike, so that the bolus's travel does not shift the arrival.
      const weight = f32x4.pmin(ahead, behind);
      const arrivals = add(
        div(f32x4(a0[1], a1[1], a2[1], a3[1]), add(ahead, all(1e-30))),
        div(f32x4(b0[1], b1[1], b2[1], b3[1]), add(behind, all(1e-30))),
      );
      const timed = plus(f32x4(own[1], own[5], own[9], own[13]), weight, arrivals);
      arrival.setFour(at, div(timed, plus(density, weight, all(2))));
      lag.setFour(
        at,
        div(mul(all(field.looseness), f32x4(own[2], own[6], own[10], own[14])), density),
      );
    }
}

function findFavour(field: Field, blurred: Floats, force: f32, perScatter: f32): void {
  const favour = field.favour,
    density = field.density;
  while (takesPart(0, field.end))
    for (let at = partStart, last = partEnd; at < last; at++) density[at] = blurred[4 * at];
  followStrands(field);
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at += 4) {
      const lags = blurred.from(4 * at + 2);
      const late = div(
        mul(all(perScatter), f32x4(lags[0], lags[4], lags[8], lags[12])),
        density.four(at),
      );
      const square = mul(late, late);
      const cost = div(mul(all(LAG_COST), square), plus(all(1), all(LAG_LEVELLING), square));
      const shape = plus(
        mul(all(STRAND_POWER), favour.four(at)),
        all(DENSITY_POWER),
        logarithm(density.four(at)),
      );
      favour.setFour(at, sub(mul(all(force), shape), cost));
    }
  // A voxel competes only with those on its two rays, so a faint vessel loses nothing to a dense one.
  const a = field.a,
    b = field.b;
  meanOnRays(field, a);
  meanOnRays(field, b);
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at++) {
      favour[at] += LIFT - 0.5 * (a.sums[2 * a.pixel[at]] + b.sums[2 * b.pixel[at]]);
    }
  while (takesPart(1, field.end))
    for (let at = partStart, last = partEnd; at < last; at += 4)
      favour.setFour(at, exponential(favour.four(at)));
}

function meanOnRays(field: Field, side: Side): void {
  const sums = side.sums;
  while (takesPart(0, field.rows)) {
    const first = side.rowStarts[partStart],
      last = side.rowStarts[partEnd];
    sums.from(2 * first).clear(2 * (last - first));
    for (let at = field.rowStarts[partStart]; at < field.rowStarts[partEnd]; at++) {
      const sum = sums.from(2 * side.pixel[at]);
      sum[0] += field.iodine[at] * field.favour[at];
      sum[1] += field.iodine[at];
    }
    for (let pixel = first; pixel < last; pixel++) sums[2 * pixel] /= sums[2 * pixel + 1] + 1e-30;
  }
}
