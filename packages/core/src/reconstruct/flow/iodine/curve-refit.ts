import { Matrix, solve } from 'ml-matrix';
import type { Projection } from './projection';

/** Against a typical layer's evidence: the cost of changing a curve, and of changing it unlike the next. */
const CHANGE_COST = 0.1;
const ROUGHNESS_COST = 1;
/** Each view goes this share of the way toward the other. */
const REFIT_SHARE = 0.7;
/** Fainter rays than this, in units of the noise, all count alike. */
const FAINT_RAY_SDS = 20;

/**
 * Corrects one view's layer curves by least squares, so that iodine which explains the other view
 * explains this one too. That mends what is left of their delay and gain, arrival by arrival.
 */
export class CurveRefit {
  private readonly layerCount: number;
  private readonly gram: Float64Array;
  private readonly misfits: Float64Array;
  private readonly residual: Float64Array;

  constructor(
    private readonly projection: Projection,
    private readonly noise: number,
  ) {
    this.layerCount = projection.layerCurves.length / projection.rank;
    this.gram = new Float64Array(this.layerCount ** 2);
    this.misfits = new Float64Array(projection.layerCurves.length);
    this.residual = new Float64Array(projection.rank);
  }

  /** From `start`, `spectrum` holds the attenuation by layer that the voxels give this pixel. */
  add(pixel: number, spectrum: Float64Array, start: number, first: number, last: number): void {
    const { layerCount, gram, misfits, residual } = this;
    const { rank, curves, layerCurves, noise } = this.projection;
    let total = FAINT_RAY_SDS * this.noise;
    for (let k = 0; k < rank; k++) residual[k] = curves[pixel * rank + k];
    for (let layer = first; layer <= last; layer++) {
      total += spectrum[start + layer];
      for (let k = 0; k < rank; k++)
        residual[k] -= spectrum[start + layer] * layerCurves[layer * rank + k];
    }
    for (let layer = first; layer <= last; layer++) {
      const weight = spectrum[start + layer] / (total * noise[pixel]) ** 2;
      if (weight === 0) continue;
      for (let k = 0; k < rank; k++) misfits[layer * rank + k] += weight * residual[k];
      for (let other = first; other <= last; other++)
        gram[layer * layerCount + other] += weight * spectrum[start + other];
    }
  }

  /** Changes the projection's curves in place. */
  apply(): void {
    const { layerCount } = this;
    const { rank, layerCurves } = this.projection;
    const system = Matrix.from1DArray(layerCount, layerCount, this.gram);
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
    const changes = solve(system, Matrix.from1DArray(layerCount, rank, this.misfits)).to1DArray();
    changes.forEach((change, at) => (layerCurves[at] += REFIT_SHARE * change));
  }
}
