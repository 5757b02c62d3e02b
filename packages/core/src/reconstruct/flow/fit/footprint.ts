import { projectionMatrix, type Vec3 } from '../../../geometry';
import type { Scales } from '../scales';
import type { Bead } from '../strand';
import { blurredDisc, DISC_ENTRIES } from './blurred-disc';
import type { CompactRun } from './compact-run';

/** Room for a disc of 45 pixels' radius, several times the widest vessel. */
const MOST_PIXELS = 8192;

/** Where a bead's iodine falls in one view. It is overwritten for each bead, to allocate nothing. */
export class Footprint {
  x = 0;
  y = 0;
  mmPerPixel = 1;
  count = 0;
  readonly pixels = new Int32Array(MOST_PIXELS);
  /** Each pixel's attenuation for one unit of iodine per mm, and its derivatives. */
  readonly value = new Float32Array(MOST_PIXELS);
  readonly byX = new Float32Array(MOST_PIXELS);
  readonly byY = new Float32Array(MOST_PIXELS);
  readonly byLogRadius = new Float32Array(MOST_PIXELS);
  private readonly matrix: Float64Array;
  private readonly mmPerPixelPerDepth: number;

  constructor(
    private readonly run: CompactRun,
    private readonly scales: Scales,
  ) {
    const { view, factor } = run;
    this.matrix = Float64Array.from(projectionMatrix(view).flat());
    const [betweenRows, betweenColumns] = view.pixelSpacingMm;
    this.mmPerPixelPerDepth =
      (factor * Math.sqrt(betweenRows * betweenColumns)) / view.sourceToDetectorMm;
  }

  /** Projects a point, and returns its nearest pixel, or -1 beyond the image. */
  aim([x, y, z]: Vec3): number {
    const { matrix: m, run } = this;
    const depthMm = m[8] * x + m[9] * y + m[10] * z + m[11];
    this.x = ((m[0] * x + m[1] * y + m[2] * z + m[3]) / depthMm + 0.5) / run.factor - 0.5;
    this.y = ((m[4] * x + m[5] * y + m[6] * z + m[7]) / depthMm + 0.5) / run.factor - 0.5;
    this.mmPerPixel = depthMm * this.mmPerPixelPerDepth;
    const [column, row] = [Math.round(this.x), Math.round(this.y)];
    const isSeen = column >= 0 && column < run.columns && row >= 0 && row < run.rows;
    return isSeen ? row * run.columns + column : -1;
  }

  cover({ position, radiusMm }: Bead, withDerivatives = false): this {
    this.aim(position);
    const { x, y, run } = this;
    const { blurMm, stepMm } = this.scales;
    const disc = blurredDisc(radiusMm / blurMm);
    const blurPx = blurMm / this.mmPerPixel;
    const reachPx = disc.reach * blurPx;
    const perSquare = DISC_ENTRIES / reachPx ** 2;
    const height = stepMm / blurMm ** 2;
    const slope = (-2 * height) / blurPx ** 2;
    const [left, right] = [
      Math.max(0, Math.ceil(x - reachPx)),
      Math.min(run.columns - 1, x + reachPx),
    ];
    const bottom = Math.min(run.rows - 1, y + reachPx);
    let count = 0;
    for (let row = Math.max(0, Math.ceil(y - reachPx)); row <= bottom; row++) {
      for (let column = left; column <= right && count < MOST_PIXELS; column++) {
        const dx = column - x;
        const dy = row - y;
        const entry = ((dx * dx + dy * dy) * perSquare) | 0;
        if (entry >= DISC_ENTRIES) continue;
        this.pixels[count] = row * run.columns + column;
        this.value[count] = height * disc.value[entry];
        if (withDerivatives) {
          this.byX[count] = slope * dx * disc.bySquare[entry];
          this.byY[count] = slope * dy * disc.bySquare[entry];
          this.byLogRadius[count] = height * disc.byLogRadius[entry];
        }
        count++;
      }
    }
    this.count = count;
    return this;
  }
}
