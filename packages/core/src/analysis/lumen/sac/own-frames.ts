import { BandMatrix, spreadIndices, sumOf } from '../../../math';
import { valuesAt } from '../../../image';
import type { SubtractedRun } from '../../../run';
import type { Ellipsoid } from '../../../vessel';
import { chordsOf } from './ellipsoid';
import type { Patch } from './patch';

/** The share of other vessels' iodine that is left when their shadows have been taken away. */
const LEFT_OVER = 0.3;
/** A sac's own curve is read where it is at least this share of its depth. */
const CORE_SHARE = 0.8;
/** Other vessels' curves are read beyond this multiple of the sac's guessed size. */
const CLEARANCE = 1.25;
const MOST_PIXELS = 1500;

export interface SacFrames {
  /** The mean curve in the sac's middle. */
  curve: number[];
  weights: number[];
}

/**
 * The blend of the frames that shows a sac best against noise and the vessels round it. Where blood
 * lingers in the sac, it all but cancels them; otherwise it is the matched filter.
 */
export function framesOfSac(run: SubtractedRun, patch: Patch, sac: Ellipsoid): SacFrames {
  const { frames, noise } = run;
  const depths = chordsOf(patch, sac);
  const deepest = depths.reduce((most, mm) => Math.max(most, mm));
  const core = patch.pixels.filter((_, at) => depths[at] >= CORE_SHARE * deepest);
  const curve = frames.map(
    ({ levels, unit }) => (unit * core.reduce((sum, at) => sum + levels[at], 0)) / core.length,
  );

  const [a, b, c] = sac.halfLengthsMm.map((mm) => CLEARANCE * mm);
  const near = chordsOf(patch, { ...sac, halfLengthsMm: [a, b, c] });
  const around = patch.pixels.filter((_, at) => near[at] === 0);
  const chosen = spreadIndices(around.length, MOST_PIXELS).map((at) => around[at]);
  const samples = frames.map(({ levels, unit }) => valuesAt(levels, chosen, unit));
  const matrix = new BandMatrix(frames.length);
  samples.forEach((first, i) => {
    matrix.add(i, i, noise ** 2);
    for (let j = i; j < samples.length; j++) {
      let sum = 0;
      for (let at = 0; at < first.length; at++) sum += first[at] * samples[j][at];
      matrix.add(i, j, (LEFT_OVER ** 2 * sum) / (first.length || 1));
    }
  });
  const weights = [...matrix.factor().solve(curve)];
  const response = sumOf(weights.map((weight, at) => weight * curve[at])) || 1;
  return { curve, weights: weights.map((weight) => weight / response) };
}
