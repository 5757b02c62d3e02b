import { percentile, percentiles, sumOf } from '../../../math';
import { curveAtTime, type BolusSample } from './bolus-samples';

/** Evenly spaced arrival times. Between two of them a vessel's curve is a blend of theirs. */
export interface Layers {
  firstS: number;
  stepS: number;
  count: number;
}

/** Blending curves this far apart errs by under 1 % for a bolus that rises in half a second. */
const LAYER_S = 0.06;
const MOST_LAYERS = 120;
/** The earliest and latest samples are mostly noise, and the true extremes lie a little beyond. */
const OUTLIER_SHARE = 0.002;
const MARGIN_S = 0.12;
/** A layer's curve is the mean of the samples this near in arrival, but of this many at least. */
const NEAR_S = 0.08;
const LEAST_NEAR = 120;
const MOST_NEAR = 500;
/** The share of samples taken to show one vessel alone. */
const PURE_SHARE = 0.5;
const REWEIGHTINGS = 3;

export function spanLayers(samples: readonly BolusSample[]): Layers {
  const arrivals = samples.map(({ arrivalS }) => arrivalS);
  const [earliestS, latestS] = percentiles(arrivals, [OUTLIER_SHARE, 1 - OUTLIER_SHARE]);
  const spanS = latestS - earliestS + 2 * MARGIN_S;
  const stepS = Math.max(LAYER_S, spanS / MOST_LAYERS);
  return { firstS: earliestS - MARGIN_S, stepS, count: Math.ceil(spanS / stepS) + 1 };
}

/**
 * For each layer, the typical curve of a vessel that fills then. Being learnt from the run, it holds
 * the injection's shape, its spreading on the way, and the heartbeat.
 */
export function learnCurves(
  samples: readonly BolusSample[],
  timesS: readonly number[],
  layers: Layers,
): number[][] {
  return Array.from({ length: layers.count }, (_, layer) => {
    const layerS = layers.firstS + layer * layers.stepS;
    const gaps = samples.map(({ arrivalS }) => Math.abs(arrivalS - layerS));
    const gapOfNearest = (count: number): number =>
      percentile(gaps, Math.min(1, count / gaps.length));
    const reachS = Math.min(Math.max(NEAR_S, gapOfNearest(LEAST_NEAR)), gapOfNearest(MOST_NEAR));
    const moved = samples
      .filter((_, sample) => gaps[sample] <= reachS)
      .map(({ curve, arrivalS }) =>
        timesS.map((t) => curveAtTime(curve, timesS, t + arrivalS - layerS)),
      );
    return typicalCurve(moved);
  });
}

/** A mean that gives little weight to the curves far from it, which are of overlapping vessels. */
function typicalCurve(curves: readonly number[][]): number[] {
  let typical = weightedMean(
    curves,
    curves.map(() => 1),
  );
  for (let turn = 0; turn < REWEIGHTINGS; turn++) {
    const misfits = curves.map((curve) =>
      curve.reduce((sum, value, at) => sum + (value - typical[at]) ** 2, 0),
    );
    const usual = percentile(misfits, PURE_SHARE) + Number.EPSILON;
    typical = weightedMean(
      curves,
      misfits.map((misfit) => 1 / (1 + (misfit / usual) ** 2)),
    );
  }
  return typical;
}

function weightedMean(curves: readonly number[][], weights: readonly number[]): number[] {
  const total = sumOf(weights);
  return curves[0].map(
    (_, at) => curves.reduce((sum, curve, k) => sum + weights[k] * curve[at], 0) / total,
  );
}
