/** Keeps a pivot positive where rounding has eaten it. */
const LEAST_PIVOT = 1e-12;

/** A symmetric positive definite matrix whose entries lie within `reach` of the diagonal. */
export class BandMatrix {
  /** Row by row, from the diagonal rightward. */
  private readonly entries: Float64Array;
  private readonly width: number;

  constructor(
    readonly size: number,
    reach: number = size - 1,
  ) {
    this.width = reach + 1;
    this.entries = new Float64Array(size * this.width);
  }

  /** `row` must not exceed `column`. */
  add(row: number, column: number, value: number): void {
    this.entries[row * this.width + column - row] += value;
  }

  at(row: number, column: number): number {
    return this.entries[Math.min(row, column) * this.width + Math.abs(column - row)];
  }

  /** Turns it into its factors U'DU in place, which `solve` and `inverse` need. */
  factor(): this {
    const { entries, width, size } = this;
    for (let row = 0; row < size; row++) {
      const start = row * width;
      const pivot = (entries[start] = Math.max(entries[start], LEAST_PIVOT));
      const count = Math.min(width, size - row);
      for (let below = 1; below < count; below++) {
        const share = entries[start + below] / pivot;
        if (share === 0) continue;
        const target = start + below * width - below;
        for (let j = below; j < count; j++) entries[target + j] -= share * entries[start + j];
        entries[start + below] = share;
      }
    }
    return this;
  }

  solve(right: ArrayLike<number>): Float64Array {
    const { entries, width, size } = this;
    const result = new Float64Array(right);
    for (let row = 0; row < size; row++) {
      const count = Math.min(width, size - row);
      for (let j = 1; j < count; j++) result[row + j] -= entries[row * width + j] * result[row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const count = Math.min(width, size - row);
      let value = result[row] / entries[row * width];
      for (let j = 1; j < count; j++) value -= entries[row * width + j] * result[row + j];
      result[row] = value;
    }
    return result;
  }

  /** The inverse's entries within the band, by Takahashi's recurrence. */
  inverse(): BandMatrix {
    const { entries, width, size } = this;
    const inverse = new BandMatrix(size, width - 1);
    for (let row = size - 1; row >= 0; row--) {
      const count = Math.min(width, size - row);
      for (let j = count - 1; j >= 0; j--) {
        let value = j === 0 ? 1 / entries[row * width] : 0;
        for (let k = 1; k < count; k++) {
          value -= entries[row * width + k] * inverse.at(row + k, row + j);
        }
        inverse.add(row, row + j, value);
      }
    }
    return inverse;
  }
}
