import { clamp } from '../../../../image';
import { CurveRefit } from './curve-refit';
import { growth, PixelFit } from './pixel-fit';
import { looseness, type Problem } from '../problem';
import type { Voxels } from './voxels';

/** How far a voxel's arrival gives way, in layers, for the effort of changing its iodine by e. */
const ARRIVAL_GIVE = 0.6;
const LONGEST_SHIFT = 1.5;
/** The learnt curves are right to no better than the root of this share. */
const LEAST_MODEL_SLACK = 0.002;
const GIVE_PER_SCATTER = 0.5;
/** Keeps a layer that a voxel touches from seeming unused. */
const TRACE = 1e-30;

/** Brings the voxels nearer to one view. */
export class ViewFit {
  private fit: PixelFit;
  private readonly freedom: number;
  /** Pixels by layers: first what the voxels add up to, then how they must change. */
  private readonly spectra: Float64Array;
  /** The layers in use in each pixel. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  /** The share of a voxel's lag that this view adds to its arrival. */
  private readonly lagShare: number;

  constructor(
    private readonly problem: Problem,
    private readonly side: number,
  ) {
    const projection = problem.projections[side];
    const { arrivalScatter } = problem.agreement;
    this.freedom = ARRIVAL_GIVE ** 2 + (GIVE_PER_SCATTER * arrivalScatter) ** 2;
    this.fit = this.createFit();
    this.spectra = new Float64Array(projection.columns * problem.layers.count);
    this.firsts = new Int32Array(projection.columns);
    this.lasts = new Int32Array(projection.columns);
    this.lagShare = side - 0.5;
  }

  fitTo(voxels: Voxels): void {
    const { problem, spectra, firsts, lasts } = this;
    const layerCount = problem.layers.count;
    const { rowStarts, blind } = problem.projections[this.side];
    for (let row = 0; row < problem.pencil.rows.count; row++) {
      this.project(voxels, row);
      for (let pixel = rowStarts[row], at = 0; pixel < rowStarts[row + 1]; pixel++, at++) {
        const start = at * layerCount;
        if (blind[pixel]) spectra.fill(BLIND_PULL, start, start + layerCount);
        else if (lasts[at] >= 0) this.fit.fit(pixel, spectra, start, firsts[at], lasts[at]);
      }
      this.correct(voxels, row);
    }
  }

  /** Call it when the voxels fit the other view. */
  refitCurves(voxels: Voxels): void {
    const { problem, spectra, firsts, lasts } = this;
    const projection = problem.projections[this.side];
    const { rowStarts, blind } = projection;
    const refit = new CurveRefit(projection, problem.noise);
    for (let row = 0; row < problem.pencil.rows.count; row++) {
      this.project(voxels, row);
      for (let pixel = rowStarts[row], at = 0; pixel < rowStarts[row + 1]; pixel++, at++) {
        if (!blind[pixel])
          refit.add(pixel, spectra, at * problem.layers.count, firsts[at], lasts[at]);
      }
    }
    refit.apply();
    this.fit = this.createFit();
  }

  private createFit(): PixelFit {
    const { projections, agreement } = this.problem;
    const slack = Math.max(LEAST_MODEL_SLACK, agreement.iodineScatter ** 2);
    return new PixelFit(projections[this.side], this.freedom, slack);
  }

  private project(
    { pixels, magnifications, iodine, arrival, lag, rowStarts }: Voxels,
    row: number,
  ): void {
    const { spectra, firsts, lasts, side, lagShare } = this;
    const layerCount = this.problem.layers.count;
    const [own, magnification] = [pixels[side], magnifications[side]];
    const [firstPixel, endPixel] = this.problem.projections[side].rowStarts.subarray(row);
    spectra.fill(0, 0, (endPixel - firstPixel) * layerCount);
    firsts.fill(layerCount);
    lasts.fill(-1);
    for (let at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++) {
      const pixel = own[at] - firstPixel;
      const seen = withinLayers(arrival[at] + lagShare * lag[at], layerCount);
      const layer = seen | 0;
      const amount = iodine[at] * magnification[at];
      const later = amount * (seen - layer);
      spectra[pixel * layerCount + layer] += amount - later + TRACE;
      spectra[pixel * layerCount + layer + 1] += later + TRACE;
      if (layer < firsts[pixel]) firsts[pixel] = layer;
      if (layer >= lasts[pixel]) lasts[pixel] = layer + 1;
    }
  }

  private correct({ pixels, iodine, arrival, lag, rowStarts }: Voxels, row: number): void {
    const { spectra: pulls, side, lagShare, freedom } = this;
    const layerCount = this.problem.layers.count;
    const loose = looseness(this.problem);
    const own = pixels[side];
    const firstPixel = this.problem.projections[side].rowStarts[row];
    for (let at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++) {
      const seen = withinLayers(arrival[at] + lagShare * lag[at], layerCount);
      const layer = seen | 0;
      const cell = (own[at] - firstPixel) * layerCount + layer;
      const slope = pulls[cell + 1] - pulls[cell];
      iodine[at] *= growth(pulls[cell] + slope * (seen - layer));
      const shift = clamp(freedom * slope, -LONGEST_SHIFT, LONGEST_SHIFT);
      // This view's arrival moves all the way, and the other's follows as far as they are tied.
      arrival[at] = withinLayers(arrival[at] + shift * (1 - loose / 2), layerCount);
      lag[at] += 2 * lagShare * loose * shift;
    }
  }
}
const BLIND_PULL = 0;

/** Stops just short of the last layer, so that there is always a later one to blend with. */
const withinLayers = (layer: number, count: number): number => clamp(layer, 0, count - 1.001);
