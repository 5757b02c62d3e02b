import { BandMatrix } from './band-matrix';

/** The normal equations of a fit in which each observation ties unknowns within `reach` of each other. */
export class LeastSquares {
  readonly matrix: BandMatrix;
  readonly right: Float64Array;

  constructor(size: number, reach = size - 1) {
    this.matrix = new BandMatrix(size, reach);
    this.right = new Float64Array(size);
  }

  /** Asks that `factors` times the unknowns `first`, `first + step`... be `value`. */
  observe(
    first: number,
    factors: ArrayLike<number>,
    value: number,
    weight: number,
    step = 1,
  ): void {
    for (let i = 0; i < factors.length; i++) {
      const row = first + i * step;
      const weighted = weight * factors[i];
      this.right[row] += weighted * value;
      for (let j = i; j < factors.length; j++) {
        this.matrix.add(row, first + j * step, weighted * factors[j]);
      }
    }
  }

  /** Leaves the matrix factored, so it is called once. */
  solve(): Float64Array {
    return this.matrix.factor().solve(this.right);
  }
}
