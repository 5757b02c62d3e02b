/** A symmetric, positive definite system whose entries lie within `reach` of the diagonal. */
export class BandMatrix {
  /** Row by row, from the diagonal rightward. */
  private readonly entries: Float64Array;
  private readonly right: Float64Array;
  private readonly stride: number;

  constructor(
    private readonly size: number,
    private readonly reach: number,
  ) {
    this.stride = reach + 1;
    this.entries = new Float64Array(size * this.stride);
    this.right = new Float64Array(size);
  }

  clear(): void {
    this.entries.fill(0);
    this.right.fill(0);
  }

  /** Asks, by least squares, that `factors` times the unknowns `first`, `first + step`... be `value`. */
  observe(
    first: number,
    factors: ArrayLike<number>,
    value: number,
    weight: number,
    step = 1,
  ): void {
    const { entries, right, stride } = this;
    for (let i = 0; i < factors.length; i++) {
      const row = first + i * step;
      const weighted = weight * factors[i];
      right[row] += weighted * value;
      for (let j = i; j < factors.length; j++) {
        entries[row * stride + (j - i) * step] += weighted * factors[j];
      }
    }
  }

  /** Eliminates in place, so it is called once. The answer is valid until `clear`. */
  solve(): Float64Array {
    const { entries, right, size, reach, stride } = this;
    for (let row = 0; row < size; row++) {
      const last = Math.min(reach, size - 1 - row);
      for (let below = 1; below <= last; below++) {
        const factor = entries[row * stride + below] / entries[row * stride];
        const target = (row + below) * stride - below;
        for (let j = below; j <= last; j++) entries[target + j] -= factor * entries[row * stride + j];
        right[row + below] -= factor * right[row];
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      const last = Math.min(reach, size - 1 - row);
      for (let j = 1; j <= last; j++) right[row] -= entries[row * stride + j] * right[row + j];
      right[row] /= entries[row * stride];
    }
    return right;
  }

  /** After `solve`: the covariance of two unknowns within the band, by Takahashi's recursion. */
  covariance(): (a: number, b: number) => number {
    const { entries, size, reach, stride } = this;
    const inverse = new Float64Array(entries.length);
    const at = (a: number, b: number): number => inverse[a * stride + b - a];
    for (let row = size - 1; row >= 0; row--) {
      const last = Math.min(reach, size - 1 - row);
      for (let j = last; j >= 0; j--) {
        let sum = j === 0 ? 1 : 0;
        for (let k = 1; k <= last; k++) {
          sum -= entries[row * stride + k] * (k < j ? at(row + k, row + j) : at(row + j, row + k));
        }
        inverse[row * stride + j] = sum / entries[row * stride];
      }
    }
    return (a, b) => at(Math.min(a, b), Math.max(a, b));
  }
}
