import { correctCurves } from '../curve-refit';
import type { Projection } from '../projection';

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

  apply(): void {
    correctCurves(this.projection, { gram: this.gram, misfits: this.misfits });
  }
}
