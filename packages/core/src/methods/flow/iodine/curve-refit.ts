import { Matrix, solve } from 'ml-matrix';
import type { Projection } from './projection';

/** Against a typical layer's evidence: the cost of changing a curve, and of changing it unlike the next. */
const CHANGE_COST = 0.1;
const ROUGHNESS_COST = 1;
/** Each view goes this share of the way toward the other. */
const REFIT_SHARE = 0.7;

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
    raise(layer, layer, CHANGE_COST);
    if (layer === 0) continue;
    for (const [i, j] of [
      [layer, layer - 1],
      [layer - 1, layer],
    ]) {
      raise(i, i, ROUGHNESS_COST);
      raise(i, j, -ROUGHNESS_COST);
    }
  }
  const changes = solve(system, Matrix.from1DArray(layerCount, rank, misfits)).to1DArray();
  changes.forEach((change, at) => (layerCurves[at] += REFIT_SHARE * change));
}
