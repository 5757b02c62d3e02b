import { lookUp } from '../../image';
import type { Intensity, StoredPixels } from '../run';

/** Turns a stored frame into one that iodine raises, by the same amount over any bone. */
export type ToAttenuation = (frame: StoredPixels, into?: Float32Array) => Float32Array;

/** Without a table the unit is unknown. The stored range is taken as a head's: 55 to 1. */
const NOMINAL_ATTENUATION_RANGE = 4;

/** Zero has no logarithm, so no intensity counts as less than half a stored level. */
const LEAST_INTENSITY = 0.5;

/** Every integer pixel, signed or not, is looked up by its lowest 16 bits. */
const LOOKUP_SIZE = 0x10000;

/** Minus the logarithm of the beam's intensity, but for a constant, as far as the header tells. */
export function attenuationScale(intensity: Intensity): ToAttenuation {
  const convert = conversion(intensity);
  const lookups = new Map<boolean, Float32Array>();
  return (frame, into = new Float32Array(frame.length)) => {
    if (frame instanceof Float32Array) return frame.map(convert);
    const signed = frame instanceof Int16Array;
    const lookup = lookups.get(signed) ?? tabulate(convert, signed);
    lookups.set(signed, lookup);
    return lookUp(frame, lookup, into);
  };
}

/** Whether the values are processed for the eye, with no way back to the beam's intensity. */
export function isQualitative({ scale, toLinear }: Intensity): boolean {
  return scale === 'display' && toLinear === null;
}

function tabulate(convert: (stored: number) => number, signed: boolean): Float32Array {
  return new Float32Array(LOOKUP_SIZE).map((_, bits) =>
    convert(signed && bits >= LOOKUP_SIZE / 2 ? bits - LOOKUP_SIZE : bits),
  );
}

function conversion(intensity: Intensity): (stored: number) => number {
  const { scale, inverted, bitsStored, toLinear } = intensity;
  if (scale === 'log' || isQualitative(intensity)) {
    const perLevel = attenuationPerLevel(intensity);
    return (stored) => perLevel * stored;
  }
  const attenuationOf = (linear: number): number => -Math.log(Math.max(linear, LEAST_INTENSITY));
  if (toLinear === null) {
    return (stored) => attenuationOf(inverted ? 2 ** bitsStored - 1 - stored : stored);
  }
  const { firstValue, table } = toLinear;
  const last = table.length - 1;
  // A falling table undoes the inversion by itself.
  const mirrored = inverted && table[last] > table[0];
  return (stored) => {
    const linear = table[Math.min(Math.max(Math.round(stored) - firstValue, 0), last)];
    return attenuationOf(mirrored ? table[last] - linear : linear);
  };
}

/** Logarithmic values bypass their table, which only tells how much one level is. */
function attenuationPerLevel({ inverted, bitsStored, toLinear }: Intensity): number {
  const table = toLinear?.table ?? [];
  // The upper half of a rising table is the least coarsely rounded.
  const from = Math.floor(table.length / 2);
  const to = Math.floor((3 * table.length) / 4);
  const slope = Math.log(table[to] / table[from]) / (to - from);
  const known = Number.isFinite(slope) && slope !== 0;
  const size = known ? Math.abs(slope) : NOMINAL_ATTENUATION_RANGE / 2 ** bitsStored;
  return inverted || (known && slope < 0) ? size : -size;
}
