import { clamp, floatImage, gaussianBlur } from '../../image';
import { BandMatrix } from '../fit/band-matrix';
import { distinctDirections } from '../fit/camera';
import type { Cylinder } from '../fit/stations';
import { chordsOf, crossCylinder, ellipsoidOf, SAC, type Crossings, type Ellipsoid } from './ellipsoid';
import type { SacView } from './patch';
import { unseenSlant } from './unseen';

export interface EllipsoidFit {
  parameters: number[];
  ellipsoid: Ellipsoid;
  /** Of the parameters. */
  covariance: number[][];
  views: ViewFit[];
  /** The share of the ellipsoid that is not the parent's lumen. */
  outsideShare: number;
}

interface ViewFit {
  /** The value of one mm of the sac. */
  density: number;
  /** What nothing explains over the sac, beyond the noise, as a share of the sac's own height. */
  misfit: number;
  /** The patch with all but the sac taken away. */
  remainder: Float32Array;
}

/** Each view's own unknowns. The patch is linear in them. */
const OWN = { density: 0, count: 6 };
const STEPS = 12;
/** Of the shape's logarithms: a sac's longest axis is seldom over 1.6 times its shortest. */
const SHAPE_SD = 0.15;
/** What two views do not show is held this firmly, or the model's small faults would decide it. */
const HELD_SLANT = 0.001;
/** The most that one step may move the centre, in radii, and any logarithm. */
const STRIDE = 0.2;
const SETTLED = 0.003;
/** For derivatives by differences, which must span a good part of a pixel at the sharp rim. */
const NUDGE = 0.01;
/** A pixel that is off by this many of the patch's deviations counts half. */
const OUTLIER_SDS = 2.5;
/** What the model leaves unexplained is alike over about this many pixels. */
const MISFIT_PIXELS = 40;

/**
 * The uniform ellipsoid that best explains all views, beside its parent, other vessels and a
 * background. A bulge encloses its `parent`, whose lumen then counts only once.
 */
export function fitEllipsoid(
  views: readonly SacView[],
  parent: Cylinder | null,
  start: readonly number[],
): EllipsoidFit {
  const patches = views.map((view) => new PatchFit(view, parent ? crossCylinder(view, parent) : undefined));
  const rays = distinctDirections(views.map(({ direction }) => direction));
  const radiusMm = Math.exp(start[SAC.logRadius]);
  const units = start.map((_, at) => (at < SAC.logRadius ? radiusMm : 1));
  let parameters = [...start];
  let matrix: BandMatrix;
  for (let step = 1; ; step++) {
    const ellipsoid = ellipsoidOf(parameters);
    const nudged = parameters.map((value, at) =>
      ellipsoidOf(parameters.with(at, value + NUDGE * units[at])),
    );
    matrix = new BandMatrix(SAC.count + OWN.count * views.length);
    const right = new Float64Array(matrix.size);
    parameters.forEach((value, at) => {
      const precision = at < SAC.shape ? 1 : SHAPE_SD ** -2;
      matrix.add(at, at, precision);
      if (at >= SAC.shape) right[at] -= precision * value;
    });
    if (rays.length === 2) {
      const slant = unseenSlant(ellipsoid, rays);
      const slopes = nudged.map((other) => (unseenSlant(other, rays) - slant) / NUDGE / HELD_SLANT);
      for (let i = 0; i < SAC.count; i++) {
        right[i] -= (slopes[i] * slant) / HELD_SLANT;
        for (let j = i; j < SAC.count; j++) matrix.add(i, j, slopes[i] * slopes[j]);
      }
    }
    patches.forEach((patch, view) => {
      patch.settle(ellipsoid);
      patch.testify(nudged, matrix, right, SAC.count + OWN.count * view);
    });
    const change = matrix.factor().solve(right).subarray(0, SAC.count);
    if (step === STEPS || change.every((each) => Math.abs(each) < SETTLED)) break;
    parameters = parameters.map((value, at) => value + units[at] * clamp(change[at], -STRIDE, STRIDE));
  }
  const [inverse, ellipsoid] = [matrix.inverse(), ellipsoidOf(parameters)];
  return {
    parameters,
    ellipsoid,
    covariance: units.map((a, i) => units.map((b, j) => a * b * inverse.at(i, j))),
    views: patches.map((patch) => patch.outcome(ellipsoid)),
    outsideShare: patches[0].outsideShare(ellipsoid),
  };
}

class PatchFit {
  /** The sac, its parent, the other vessels, and a plane. */
  private readonly columns: Float32Array[];
  private readonly weights: Float32Array;
  private readonly residuals: Float32Array;
  private density = 0;
  private variance = 0;

  constructor(
    private readonly view: SacView,
    private readonly parent?: Crossings,
  ) {
    const { values, columns, rows } = view;
    this.weights = values.map(() => 1);
    this.residuals = values.slice();
    const plane = [
      values.map(() => 1),
      values.map((_, at) => (at % columns) / columns - 0.5),
      values.map((_, at) => at / values.length - 0.5 - (at % columns) / columns / rows),
    ];
    this.columns = [values, view.parentMm, view.clutterMm, ...plane];
  }

  /** Solves for its own unknowns, and weighs down the pixels that they do not explain. */
  settle(ellipsoid: Ellipsoid): void {
    const { columns, weights, residuals, view } = this;
    columns[OWN.density] = this.cast(ellipsoid, this.parent);
    const matrix = new BandMatrix(OWN.count);
    columns.forEach((a, i) => columns.forEach((b, j) => j >= i && matrix.add(i, j, this.inner(a, b))));
    const amounts = matrix.factor().solve(columns.map((column) => this.inner(column, view.values)));
    residuals.set(view.values);
    columns.forEach((column, i) => {
      for (let at = 0; at < column.length; at++) residuals[at] -= amounts[i] * column[at];
    });
    this.density = amounts[OWN.density];
    const meanSquare = this.inner(residuals, residuals) / weights.reduce((sum, each) => sum + each);
    this.variance = Math.max(view.noise ** 2, meanSquare);
    for (let at = 0; at < weights.length; at++) {
      weights[at] = 1 / (1 + residuals[at] ** 2 / (OUTLIER_SDS ** 2 * this.variance));
    }
  }

  testify(nudged: readonly Ellipsoid[], matrix: BandMatrix, right: Float64Array, first: number): void {
    const { columns, density, variance } = this;
    const slopes = nudged.map((ellipsoid) =>
      this.cast(ellipsoid, this.parent).map((mm, at) => (density * (mm - columns[0][at])) / NUDGE),
    );
    const precision = 1 / (variance + MISFIT_PIXELS * (variance - this.view.noise ** 2));
    const all = [...slopes, ...columns];
    const placeOf = (at: number): number => (at < SAC.count ? at : first + at - SAC.count);
    all.forEach((a, i) => {
      right[placeOf(i)] += precision * this.inner(a, this.residuals);
      for (let j = i; j < all.length; j++) {
        matrix.add(placeOf(i), placeOf(j), precision * this.inner(a, all[j]));
      }
    });
  }

  outcome(ellipsoid: Ellipsoid): ViewFit {
    const { density, residuals, view } = this;
    const whole = this.cast(ellipsoid);
    let [sum, squares, height] = [0, 0, 0];
    whole.forEach((mm, at) => {
      sum += mm;
      squares += mm * (residuals[at] ** 2 - view.noise ** 2);
      height += mm * mm * density;
    });
    return {
      density,
      misfit: height > 0 ? Math.sqrt(Math.max(0, squares) * sum) / height : Infinity,
      remainder: whole.map((mm, at) => density * mm + residuals[at]),
    };
  }

  outsideShare(ellipsoid: Ellipsoid): number {
    const [outside, whole] = [this.parent, undefined].map((parent) =>
      chordsOf(this.view, ellipsoid, parent).reduce((sum, mm) => sum + mm),
    );
    return outside / whole;
  }

  private cast(ellipsoid: Ellipsoid, parent?: Crossings): Float32Array {
    const { view } = this;
    return gaussianBlur(floatImage(view, chordsOf(view, ellipsoid, parent)), view.blurPx).values;
  }

  private inner(a: Float32Array, b: Float32Array): number {
    const { weights } = this;
    let sum = 0;
    for (let at = 0; at < a.length; at++) sum += weights[at] * a[at] * b[at];
    return sum;
  }
}
