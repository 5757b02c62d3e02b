import { percentile, percentiles, sumOf } from '../../../math';
import { curveAtTime, type BolusSample } from './bolus-samples';
import { LAYERS } from '../tuning';

/** Evenly spaced arrival times. Between two of them a vessel's curve is a blend of theirs. */
export interface Layers {
  firstS: number;
  stepS: number;
  count: number;
}

export function spanLayers(samples: readonly BolusSample[]): Layers {
  const arrivals = samples.map(({ arrivalS }) => arrivalS);
  const [earliestS, latestS] = percentiles(arrivals, [
    LAYERS.outlierShare,
    1 - LAYERS.outlierShare,
  ]);
  const spanS = latestS - earliestS + 2 * LAYERS.marginS;
  const stepS = Math.max(LAYERS.layerS, spanS / LAYERS.mostLayers);
  return { firstS: earliestS - LAYERS.marginS, stepS, count: Math.ceil(spanS / stepS) + 1 };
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
    const reachS = Math.min(
      Math.max(LAYERS.nearS, gapOfNearest(LAYERS.leastNear)),
      gapOfNearest(LAYERS.mostNear),
    );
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
  for (let turn = 0; turn < LAYERS.reweightings; turn++) {
    const misfits = curves.map((curve) =>
      curve.reduce((sum, value, at) => sum + (value - typical[at]) ** 2, 0),
    );
    const usual = percentile(misfits, LAYERS.pureShare) + Number.EPSILON;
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
