import { curveSize, unitSize, type Projection } from '../projection';

/** Damps each step, so that a pixel no stronger than its noise is followed only in part. */
const NOISE_SLACK = 0.3;
/** The linear model of a step holds up to about this change in the logarithm of the iodine. */
const LONGEST_STEP = 2;

/**
 * Finds the least change to a ray's iodine that explains its pixel's curve. The change is measured
 * by relative entropy for the amounts, and by squared distance for the arrivals.
 */
export class PixelFit {
  private readonly rank: number;
  private readonly layerCurves: Float64Array;
  /** For each layer, the lower triangle of how a curve answers to a pull on the iodine there. */
  private readonly responses: Float64Array;
  private readonly slacks: Float32Array;
  private readonly system: Float64Array;
  private readonly step: Float64Array;
  private readonly pulls: Float64Array;

  /**
   * `freedom` is the variance of an arrival, in layers squared. A feature of the curve whose squared
   * share of the whole is `modelSlack` is followed only halfway.
   */
  constructor(
    private readonly projection: Projection,
    freedom: number,
    modelSlack: number,
  ) {
    const { rank, layerCurves, noise } = projection;
    const layerCount = layerCurves.length / rank;
    this.rank = rank;
    this.layerCurves = layerCurves;
    this.system = new Float64Array((rank * (rank + 1)) / 2);
    this.step = new Float64Array(rank);
    this.pulls = new Float64Array(layerCount);
    this.responses = new Float64Array(layerCount * this.system.length);
    for (let layer = 0, at = 0; layer < layerCount; layer++) {
      const [before, after] = [Math.max(layer - 1, 0), Math.min(layer + 1, layerCount - 1)];
      const value = (k: number): number => layerCurves[layer * rank + k];
      const slope = (k: number): number =>
        (layerCurves[after * rank + k] - layerCurves[before * rank + k]) / (after - before);
      for (let i = 0; i < rank; i++) {
        for (let j = 0; j <= i; j++)
          this.responses[at++] = value(i) * value(j) + freedom * slope(i) * slope(j);
      }
    }
    const unit = unitSize(projection);
    this.slacks = noise.map(
      (sds, pixel) => unit * (NOISE_SLACK * sds + modelSlack * curveSize(projection, pixel)),
    );
  }

  /**
   * One Newton step. From `start`, `spectrum` holds the ray's attenuation by layer, all of it within
   * layers `first` to `last`; it is replaced by the change in its logarithm.
   */
  fit(pixel: number, spectrum: Float64Array, start: number, first: number, last: number): void {
    const { rank, layerCurves, responses, system, step, pulls } = this;
    const { curves } = this.projection;
    const slack = this.slacks[pixel];
    const size = system.length;
    for (let k = 0; k < size; k++) system[k] = 0;
    for (let k = 0; k < rank; k++) {
      step[k] = curves[pixel * rank + k];
      system[(k * (k + 3)) >> 1] = slack;
    }
    for (let layer = first; layer <= last; layer++) {
      const amount = spectrum[start + layer];
      if (amount === 0) continue;
      for (let k = 0; k < rank; k++) step[k] -= amount * layerCurves[layer * rank + k];
      for (let k = 0; k < size; k++) system[k] += amount * responses[layer * size + k];
    }
    solveInPlace(system, step);

    let longest = LONGEST_STEP;
    for (let layer = first; layer <= last; layer++) {
      if (spectrum[start + layer] === 0) continue;
      let pull = 0;
      for (let k = 0; k < rank; k++) pull += step[k] * layerCurves[layer * rank + k];
      pulls[layer] = pull;
      if (pull > longest) longest = pull;
    }
    const damping = LONGEST_STEP / longest;
    for (let layer = first; layer <= last; layer++) {
      if (spectrum[start + layer] !== 0) spectrum[start + layer] = damping * pulls[layer];
    }
  }
}

/** Like the exponential near 0, but cheaper, and exact for a step that only scales a ray up. */
export const growth = (pull: number): number =>
  pull > 0 ? 1 + pull : 1 / (1 - pull + pull * pull * 0.5);

/** Cholesky's method on a packed lower triangle. It runs millions of times, so it allocates nothing. */
function solveInPlace(system: Float64Array, values: Float64Array): void {
  const rank = values.length;
  for (let i = 0, rowI = 0; i < rank; rowI += ++i) {
    let diagonal = system[rowI + i];
    let value = values[i];
    for (let j = 0, rowJ = 0; j < i; rowJ += ++j) {
      let sum = system[rowI + j];
      for (let k = 0; k < j; k++) sum -= system[rowI + k] * system[rowJ + k];
      sum *= system[rowJ + j];
      system[rowI + j] = sum;
      diagonal -= sum * sum;
      value -= sum * values[j];
    }
    system[rowI + i] = 1 / Math.sqrt(diagonal);
    values[i] = value * system[rowI + i];
  }
  for (let i = rank - 1; i >= 0; i--) {
    const row = (i * (i + 1)) >> 1;
    values[i] *= system[row + i];
    for (let j = 0; j < i; j++) values[j] -= system[row + j] * values[i];
  }
}
