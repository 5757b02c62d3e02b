import { clamp } from '../../../image';
import { growth, PixelFit } from './pixel-fit';
import type { Problem } from './problem';
import type { Voxels } from './voxels';

/** How far a voxel's arrival gives way, in layers, for the effort of changing its iodine by e. */
const ARRIVAL_GIVE = 0.6;
const LONGEST_SHIFT = 1;

/** Brings the voxels to agree with one view, a row at a time. */
export class ViewFit {
  private readonly fit: PixelFit;
  private readonly spectra: Float64Array;
  private readonly duals: Float64Array;
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly side: number,
  ) {
    const projection = problem.projections[side];
    const { columns, rank } = projection;
    this.fit = new PixelFit(projection, ARRIVAL_GIVE ** 2);
    this.spectra = new Float64Array(columns * problem.layers.count);
    this.duals = new Float64Array(columns * rank);
    this.firsts = new Int32Array(columns);
    this.lasts = new Int32Array(columns);
  }

  /** Takes the voxels as they stand for the estimate that later steps change least. */
  startRow(): void {
    this.duals.fill(0);
  }

  step(voxels: Voxels, row: number): void {
    const { spectra, firsts, lasts } = this;
    const layerCount = this.problem.layers.count;
    const { rowStarts, rank } = this.problem.projections[this.side];
    const count = rowStarts[row + 1] - rowStarts[row];
    spectra.fill(0, 0, count * layerCount);
    firsts.fill(layerCount, 0, count);
    lasts.fill(-1, 0, count);
    this.project(voxels, row);
    for (let at = 0; at < count; at++) {
      if (lasts[at] < 0) continue;
      this.fit.fit(
        rowStarts[row] + at,
        spectra,
        at * layerCount,
        firsts[at],
        lasts[at],
        this.duals,
        at * rank,
      );
    }
    this.correct(voxels, row);
  }

  private project(
    { pixels, magnifications, iodine, arrival, rowStarts }: Voxels,
    row: number,
  ): void {
    const { spectra, firsts, lasts } = this;
    const {
      layers: { count: layerCount },
      projections,
    } = this.problem;
    const magnification = magnifications[this.side];
    const own = pixels[this.side];
    const firstPixel = projections[this.side].rowStarts[row];
    for (let at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++) {
      const pixel = own[at] - firstPixel;
      const layer = arrival[at] | 0;
      const amount = iodine[at] * magnification[at];
      const later = amount * (arrival[at] - layer);
      spectra[pixel * layerCount + layer] += amount - later + 1e-30;
      spectra[pixel * layerCount + layer + 1] += later + 1e-30;
      if (layer < firsts[pixel]) firsts[pixel] = layer;
      if (layer >= lasts[pixel]) lasts[pixel] = layer + 1;
    }
  }

  private correct({ pixels, iodine, arrival, rowStarts }: Voxels, row: number): void {
    const { spectra: pulls } = this;
    const {
      layers: { count: layerCount },
      projections,
    } = this.problem;
    const own = pixels[this.side];
    const firstPixel = projections[this.side].rowStarts[row];
    for (let at = rowStarts[row], end = rowStarts[row + 1]; at < end; at++) {
      const layer = arrival[at] | 0;
      const cell = (own[at] - firstPixel) * layerCount + layer;
      const slope = pulls[cell + 1] - pulls[cell];
      iodine[at] *= growth(pulls[cell] + slope * (arrival[at] - layer));
      const shift = clamp(ARRIVAL_GIVE ** 2 * slope, -LONGEST_SHIFT, LONGEST_SHIFT);
      arrival[at] = clamp(arrival[at] + shift, 0, layerCount - 1.001);
    }
  }
}
