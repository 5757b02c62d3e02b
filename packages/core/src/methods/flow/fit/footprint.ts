import { projectionMatrix, type Vec3 } from '../../../geometry';
import type { Address, Heap } from '../../../kernels';
import type { Scales } from '../scales';
import type { Bead } from '../strand';
import { FIT_STRAND } from '../tuning';
import { blurredDisc, DISC_ENTRIES, discSize } from './blurred-disc';
import type { CompactRun } from './compact-run';

/** Room for a disc of 45 pixels' radius, several times the widest vessel. */
export const MOST_PIXELS = 8192;
const STEP_WIDENING = 1.5;

/** Where a bead's iodine falls in one view. It is overwritten for each bead, to allocate nothing. */
export class Footprint {
  x = 0;
  y = 0;
  mmPerPixel = 1;
  readonly pixels: Int32Array;
  /** Four numbers a pixel: its attenuation for one unit of iodine per mm, and that by x, y and the radius's logarithm. */
  readonly shadow: Float32Array;
  private readonly discs: ({ reach: number; table: Address } | undefined)[] = [];
  private readonly matrix: Float64Array;
  private readonly mmPerPixelPerDepth: number;

  constructor(
    private readonly run: CompactRun,
    private readonly scales: Scales,
    private readonly heap: Heap,
  ) {
    this.pixels = heap.take(Int32Array, MOST_PIXELS);
    this.shadow = heap.floats(4 * MOST_PIXELS);
    const { view, factor } = run;
    this.matrix = Float64Array.from(projectionMatrix(view).flat());
    const [betweenRows, betweenColumns] = view.pixelSpacingMm;
    this.mmPerPixelPerDepth =
      (factor * Math.sqrt(betweenRows * betweenColumns)) / view.sourceToDetectorMm;
  }

  /** Projects a point, and returns its nearest pixel, or -1 beyond the image. */
  aim(point: Vec3): number {
    const x = point[0],
      y = point[1],
      z = point[2];
    const { matrix: m, run } = this;
    const depthMm = m[8] * x + m[9] * y + m[10] * z + m[11];
    this.x = ((m[0] * x + m[1] * y + m[2] * z + m[3]) / depthMm + 0.5) / run.factor - 0.5;
    this.y = ((m[4] * x + m[5] * y + m[6] * z + m[7]) / depthMm + 0.5) / run.factor - 0.5;
    this.mmPerPixel = depthMm * this.mmPerPixelPerDepth;
    const column = Math.floor(this.x + 0.5);
    const row = Math.floor(this.y + 0.5);
    const isSeen = column >= 0 && column < run.columns && row >= 0 && row < run.rows;
    return isSeen ? row * run.columns + column : -1;
  }

  /** Gives the number of its pixels. */
  cover({ position, radiusMm }: Bead): number {
    this.aim(position);
    const { blurMm, stepMm } = this.scales;
    const size = discSize(radiusMm / blurMm);
    const { reach, table } = (this.discs[size] ??= this.load(size));
    const blurPx = blurMm / this.mmPerPixel;
    const height = stepMm / (blurMm * blurMm);
    const slope = (-2 * height) / (blurPx * blurPx);
    return this.heap.quick.cover(
      this.x,
      this.y,
      table,
      DISC_ENTRIES,
      reach * blurPx,
      height,
      slope,
    );
  }

  /** Aims at a bead, and gives how far its shadow can reach in pixels, also after a step of the fit. */
  reachOf({ position, radiusMm }: Bead): number {
    this.aim(position);
    const { blurMm } = this.scales;
    const { reach } = blurredDisc(discSize((STEP_WIDENING * radiusMm) / blurMm));
    return ((reach + FIT_STRAND.largestStep.blurs) * blurMm) / this.mmPerPixel;
  }

  private load(size: number): { reach: number; table: Address } {
    const { reach, table } = blurredDisc(size);
    return { reach, table: this.heap.floatsOf(table).byteOffset };
  }
}
