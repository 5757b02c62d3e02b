import { mixFrames } from '../../image';

/** Curves in time, each with a value for every frame. */
export type Courses = readonly (readonly number[])[];

/**
 * A weighted least-squares fit of some courses to every pixel's curve. It works on whole images, as
 * there are far more pixels than unknowns.
 */
export class CourseFit {
  /** The upper half of each cell's normal equations, as the factors U'DU. */
  private readonly factors: Float32Array[][];

  /** `weights` has an image for each frame. `priors` draw each cell's strengths toward 0. */
  constructor(
    private readonly courses: Courses,
    weights: readonly Float32Array[],
    priors: Float32Array,
  ) {
    const { length } = priors;
    const factors = courses.map((one, row) =>
      courses.map((other, column) => {
        if (column < row) return new Float32Array();
        const [sum] = mixFrames(weights, [one.map((value, frame) => value * other[frame])]);
        if (column === row) for (let at = 0; at < length; at++) sum[at] += priors[at];
        return sum;
      }),
    );
    factors.forEach((pivotRow, row) => {
      for (let below = row + 1; below < courses.length; below++) {
        for (let at = 0; at < length; at++) {
          const share = pivotRow[below][at] / pivotRow[row][at];
          for (let column = below; column < courses.length; column++) {
            factors[below][column][at] -= share * pivotRow[column][at];
          }
          pivotRow[below][at] = share;
        }
      }
    });
    this.factors = factors;
  }

  /** For each course, its strength in every pixel. A pixel has the weights of the cell that it lies in. */
  strengths(
    cellOf: Int32Array,
    weights: readonly Float32Array[],
    frameAt: (frame: number) => Float32Array,
  ): Float32Array[] {
    const { courses, factors } = this;
    const { length } = cellOf;
    const found = courses.map(() => new Float32Array(length));
    weights.forEach((weight, frame) => {
      const values = frameAt(frame);
      found.forEach((sum, course) => {
        const share = courses[course][frame];
        for (let at = 0; at < length; at++) sum[at] += share * weight[cellOf[at]] * values[at];
      });
    });
    const eliminate = (target: Float32Array, factor: Float32Array, known: Float32Array): void => {
      for (let at = 0; at < length; at++) target[at] -= factor[cellOf[at]] * known[at];
    };
    for (let row = 0; row < found.length; row++) {
      for (let below = row + 1; below < found.length; below++) {
        eliminate(found[below], factors[row][below], found[row]);
      }
    }
    for (let row = found.length - 1; row >= 0; row--) {
      const [strength, pivot] = [found[row], factors[row][row]];
      for (let at = 0; at < length; at++) strength[at] /= pivot[cellOf[at]];
      for (let below = row + 1; below < found.length; below++) {
        eliminate(strength, factors[row][below], found[below]);
      }
    }
    return found;
  }
}
