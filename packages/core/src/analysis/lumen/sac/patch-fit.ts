import { addScaled, type Pixel } from '../../../geometry';
import { clamp, floatImage, gaussianBlur, weightedProducts } from '../../../image';
import { BandMatrix, sumOf } from '../../../math';
import type { Rays } from './ellipsoid';
import type { SacView } from './patch';

export interface ViewFit {
  /** The value of one mm of the sac. */
  density: number;
  /** What nothing explains over the sac, beyond the noise, as a share of the sac's own height. */
  misfit: number;
  /** The patch with all but the sac taken away. */
  remainder: Float32Array;
  /** Where the view shows the sac, from where its camera puts it. */
  shift: Pixel;
}

/** Each view's own unknowns. The patch is linear in them. */
export const OWN = { density: 0, shift: 1, parent: 3, count: 8 };
/** Of an evenly filled sac's density over its parent's. */
const EVEN_SD = 0.02;
/** For a view that may lie a little off: the most that one step moves it, and when it has arrived. */
const SHIFT_PX = { stride: 2, settled: 0.05 };
/** A pixel that is off by this many of the patch's deviations counts half. */
const OUTLIER_SDS = 2.5;
/** What the model leaves unexplained is alike over about this many pixels. */
const MISFIT_PIXELS = 40;

/** One view during the fit of a sac. The sac comes as its chords: the mm of it along each ray. */
export class PatchFit {
  isInPlace = true;
  /** Twice minus the logarithm of the likelihood, but for a constant. */
  cost = 0;
  private shift = { x: 0, y: 0 };
  private move = { x: 0, y: 0 };
  /** The sac, its two slopes if the view may be shifted, its parent, the other vessels, and a plane. */
  private readonly columns: Float32Array[];
  private readonly weights: Float32Array;
  private readonly residuals: Float32Array;
  private density = 0;
  private variance = 0;
  /** Its density less its parent's, and the weight with which that is held to 0. */
  private excess = 0;
  private tieWeight = 0;

  constructor(private readonly view: SacView) {
    const { values, columns, rows } = view;
    this.weights = values.map(() => 1);
    this.residuals = values.slice();
    const plane = [
      values.map(() => 1),
      values.map((_, at) => (at % columns) / columns - 0.5),
      values.map((_, at) => at / values.length - 0.5 - (at % columns) / columns / rows),
    ];
    this.columns = [
      values,
      values.map(() => 0),
      values.map(() => 0),
      view.parentMm,
      view.clutterMm,
      ...plane,
    ];
  }

  /** As far as its shift is known. */
  get rays(): Rays {
    const { view, shift, move } = this;
    const [x, y] = [shift.x + move.x, shift.y + move.y];
    return {
      ...view,
      origin: addScaled(addScaled(view.origin, view.steps[0], -x), view.steps[1], -y),
    };
  }

  /** Solves for its own unknowns, and weighs down the pixels that they do not explain. */
  settle(chords: Float32Array): void {
    const { columns, weights, residuals, view } = this;
    this.shift = { x: this.shift.x + this.move.x, y: this.shift.y + this.move.y };
    const sac = (columns[OWN.density] = this.blurred(chords));
    for (const [way, step] of view.mayBeShifted ? [1, view.columns].entries() : []) {
      columns[OWN.shift + way] = sac.map(
        (_, at) => ((sac[at - step] ?? 0) - (sac[at + step] ?? 0)) / 2,
      );
    }
    const matrix = new BandMatrix(OWN.count);
    const products = weightedProducts([...columns, view.values], weights);
    columns.forEach((_, i) =>
      columns.forEach((_, j) => j >= i && matrix.add(i, j, products[i][j])),
    );
    const parentDensity = products[OWN.parent][columns.length] / products[OWN.parent][OWN.parent];
    this.tieWeight = view.isEvenlyFilled
      ? (view.noise / (EVEN_SD * (this.density || parentDensity))) ** 2 || 0
      : 0;
    this.tie(matrix, 0, this.tieWeight);
    const amounts = matrix.factor().solve(columns.map((_, i) => products[i][columns.length]));
    residuals.set(view.values);
    columns.forEach((column, i) => {
      for (let at = 0; at < column.length; at++) residuals[at] -= amounts[i] * column[at];
    });
    this.density = amounts[OWN.density];
    this.excess = this.density - amounts[OWN.parent];
    const [x, y] = [0, 1].map((way) =>
      clamp(amounts[OWN.shift + way] / this.density || 0, -SHIFT_PX.stride, SHIFT_PX.stride),
    );
    this.move = { x, y };
    this.isInPlace = Math.hypot(x, y) < SHIFT_PX.settled;
    const meanSquare = weightedProducts([residuals], weights)[0][0] / sumOf(weights);
    this.variance = Math.max(view.noise ** 2, meanSquare);
    this.cost = (weights.length / MISFIT_PIXELS) * Math.log(meanSquare);
    for (let at = 0; at < weights.length; at++) {
      weights[at] = 1 / (1 + residuals[at] ** 2 / (OUTLIER_SDS ** 2 * this.variance));
    }
  }

  /** `changes` are the chords' derivatives by the sac's unknowns. Its own start at `first`. */
  testify(
    changes: readonly Float32Array[],
    matrix: BandMatrix,
    right: Float64Array,
    first: number,
  ): void {
    const { columns, density, variance } = this;
    const slopes = changes.map((change) => this.blurred(change).map((mm) => density * mm));
    const precision = 1 / (variance + MISFIT_PIXELS * (variance - this.view.noise ** 2));
    const all = [...slopes, ...columns];
    const tied = precision * this.tieWeight;
    this.tie(matrix, first, tied);
    right[first + OWN.density] -= tied * this.excess;
    right[first + OWN.parent] += tied * this.excess;
    const placeOf = (at: number): number => (at < slopes.length ? at : first + at - slopes.length);
    const products = weightedProducts([...all, this.residuals], this.weights);
    all.forEach((_, i) => {
      right[placeOf(i)] += precision * products[i][all.length];
      for (let j = i; j < all.length; j++)
        matrix.add(placeOf(i), placeOf(j), precision * products[i][j]);
    });
  }

  /** `chords` are those of the whole sac, with what it shares with its parent. */
  outcome(chords: Float32Array): ViewFit {
    const { density, residuals, view } = this;
    const whole = this.blurred(chords);
    let [sum, squares, height] = [0, 0, 0];
    whole.forEach((mm, at) => {
      sum += mm;
      squares += mm * (residuals[at] ** 2 - view.noise ** 2);
      height += mm * mm * density;
    });
    return {
      density,
      shift: this.shift,
      misfit: height > 0 ? Math.sqrt(Math.max(0, squares) * sum) / height : Infinity,
      remainder: whole.map((mm, at) => density * mm + residuals[at]),
    };
  }

  private tie(matrix: BandMatrix, first: number, weight: number): void {
    const [own, parent] = [first + OWN.density, first + OWN.parent];
    matrix.add(own, own, weight);
    matrix.add(own, parent, -weight);
    matrix.add(parent, parent, weight);
  }

  private blurred(chords: Float32Array): Float32Array {
    return gaussianBlur(floatImage(this.view, chords), this.view.blurPx).values;
  }
}
