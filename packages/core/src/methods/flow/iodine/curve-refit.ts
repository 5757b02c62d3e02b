import { Matrix, solve } from 'ml-matrix';
import type { Projection } from './projection';
import { CURVE_REFIT } from '../tuning';

/** The normal equations for a change to the layer curves: layers by layers, and layers by rank. */
export interface Misfits {
  gram: Float64Array;
  misfits: Float64Array;
}

/**
 * Corrects one view's layer curves in place by least squares, so that iodine which explains the other
 * view explains this one too. That mends what is left of their delay and gain, arrival by arrival.
 */
export function correctCurves({ rank, layerCurves }: Projection, { gram, misfits }: Misfits): void {
  const layerCount = layerCurves.length / rank;
  const system = Matrix.from1DArray(layerCount, layerCount, gram);
  const typical = system.trace() / layerCount;
  if (!(typical > 0)) return;
  const raise = (i: number, j: number, by: number): void =>
    void system.set(i, j, system.get(i, j) + by * typical);
  for (let layer = 0; layer < layerCount; layer++) {
    raise(layer, layer, CURVE_REFIT.changeCost);
    if (layer === 0) continue;
    for (const [i, j] of [
      [layer, layer - 1],
      [layer - 1, layer],
    ]) {
      raise(i, i, CURVE_REFIT.roughnessCost);
      raise(i, j, -CURVE_REFIT.roughnessCost);
    }
  }
  const changes = solve(system, Matrix.from1DArray(layerCount, rank, misfits)).to1DArray();
  changes.forEach((change, at) => (layerCurves[at] += CURVE_REFIT.refitShare * change));
}
