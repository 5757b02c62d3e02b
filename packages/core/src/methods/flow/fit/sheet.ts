import { median } from '../../../math';
import { Heap } from '../../../kernels';
import type { Scales } from '../scales';
import type { Bead } from '../strand';
import { backgroundRemover } from './background';
import { BolusCurves } from './bolus-curves';
import { strideOf, type CompactRun } from './compact-run';
import { Footprint, MOST_PIXELS } from './footprint';
import { SHEET, KNOT_S } from '../tuning';

/** Room for discs of every size. */
const DISCS_BYTES = 2 ** 21;

/** Half the slope and curvature of the weighted squared residual, by one of a bead's figures. */
export interface Pull {
  force: number;
  weight: number;
}

/** What one view asks of a bead. All but `iodine` are for one unit of iodine per mm. */
export type Pulls = Record<'iodine' | 'arrival' | 'x' | 'y' | 'logRadius', Pull>;

/** What a view shows where a bead lies, as shares of what that bead's vessel would show. */
export interface Support {
  shown: number;
  unexplained: number;
  /** All that is unexplained, whatever its time curve. */
  left: number;
  /** How much later than the bead the unexplained iodine arrives, times its share. */
  lateS: number;
}

/** One view of the beads: its run, and what is left of it when they are taken away. */
export class Sheet {
  readonly footprint: Footprint;
  readonly curves: BolusCurves;
  /** The length of a pixel's time curve where there is only noise. */
  noise = 0;
  private readonly heap: Heap;
  private readonly values: Float32Array;
  private readonly residual: Float32Array;
  private readonly weights: Float32Array;
  /** The squared lengths of each pixel's residual, and of its whole curve. */
  private readonly squares: Float32Array[];
  /** Where the kernels in kernels/tree/sheet.ts answer. */
  private readonly sums: Float32Array;
  private readonly removeBackground: (trust: Float32Array) => void;

  constructor(
    readonly run: CompactRun,
    arrivalsS: readonly number[],
    private readonly scales: Scales,
  ) {
    const { rows, columns, images } = run;
    const [count, stride] = [rows * columns, strideOf(run)];
    const heap = (this.heap = new Heap(12 * (stride + 1) * count + DISCS_BYTES));
    const { pixels, shadow } = (this.footprint = new Footprint(run, scales, heap));
    const { table, knotsS } = (this.curves = new BolusCurves(run, arrivalsS, heap));
    const values = (this.values = heap.floats(count * stride));
    images.forEach((image, k) => {
      for (let pixel = 0; pixel < count; pixel++) values[pixel * stride + k] = image[pixel];
    });
    this.residual = heap.floatsOf(values);
    this.weights = heap.floats(count).fill(1);
    this.squares = [heap.floats(count), heap.floats(count)];
    this.sums = heap.floats(12);
    this.removeBackground = backgroundRemover(heap, run);
    heap.run.createSheet(
      rows,
      columns,
      stride / 4,
      values,
      this.residual,
      this.weights,
      table,
      knotsS.length,
      pixels,
      shadow,
      MOST_PIXELS,
      this.sums,
    );
  }

  show(beads: readonly Bead[]): void {
    this.residual.set(this.values);
    for (const bead of beads) this.paint(bead, 1);
  }

  /** Learns the background, the weights and the curves anew, from beads that are shown. */
  learn(beads: readonly Bead[], withCurves: boolean): void {
    const [left, shown] = this.squares;
    this.heap.run.squareCurves(this.residual, left);
    this.heap.run.squareCurves(this.values, shown);
    this.noise = Math.sqrt(median(left));
    const under = beads.map(({ position }) => shown[this.footprint.aim(position)] ?? NaN);
    const floor = this.noise ** 2 + SHEET.modelError ** 2 * (median(under) || 0) || 1;
    for (let pixel = 0; pixel < shown.length; pixel++) {
      const modelError = SHEET.modelError ** 2 * shown[pixel];
      this.weights[pixel] = 1 / (floor + modelError + SHEET.unexplainedWeight * left[pixel]);
      left[pixel] = 1 / (floor / 4 + left[pixel] + modelError);
    }
    this.removeBackground(left);
    if (!withCurves) return;
    this.curves.learn(beads, this.footprint, this.values, this.weights);
    this.show(beads);
  }

  /** Adds a bead to the model, or with `sign` -1 takes it out. */
  paint(bead: Bead, sign: 1 | -1): void {
    this.footprint.cover(bead);
    this.heap.quick.paint(this.curves.knotAt(bead.arrivalS), sign * bead.iodinePerMm);
  }

  /** Takes beads out of the model, and gives how much that adds to the weighted squared residual. */
  takeOut(beads: readonly Bead[]): number {
    const { footprint, residual, weights } = this;
    const pixels = new Set<number>();
    for (const bead of beads)
      for (const pixel of footprint.pixels.subarray(0, footprint.cover(bead))) pixels.add(pixel);
    const stride = strideOf(this.run);
    const misfit = (): number => {
      let sum = 0;
      for (const pixel of pixels)
        for (let at = pixel * stride; at < (pixel + 1) * stride; at++)
          sum += weights[pixel] * residual[at] ** 2;
      return sum;
    };
    const before = misfit();
    for (const bead of beads) this.paint(bead, -1);
    return misfit() - before;
  }

  pulls(bead: Bead): Pulls {
    const { sums, footprint } = this;
    footprint.cover(bead);
    this.heap.quick.sumPulls(this.curves.knotAt(bead.arrivalS));
    const size = sums[0];
    const perMm = 1 / footprint.mmPerPixel;
    const across = (size * (sums[9] + sums[10]) * perMm * perMm) / 2;
    return {
      iodine: { force: sums[4], weight: size * sums[8] },
      arrival: { force: sums[2] / KNOT_S, weight: (sums[1] * sums[8]) / KNOT_S ** 2 },
      x: { force: sums[5] * perMm, weight: across },
      y: { force: sums[6] * perMm, weight: across },
      logRadius: { force: sums[7], weight: size * sums[11] },
    };
  }

  /** Null where the view does not see the bead. */
  support(bead: Bead): Support | null {
    const { sums, footprint } = this;
    const pixel = footprint.aim(bead.position);
    if (pixel < 0) return null;
    this.heap.quick.sumSupport(this.curves.knotAt(bead.arrivalS), footprint.x, footprint.y, pixel);
    const size = sums[0] || Infinity;
    const expected = size * this.heightOf(bead) || Infinity;
    return {
      shown: sums[2] / expected,
      unexplained: sums[3] / expected,
      left: Math.sqrt(size * sums[5]) / expected || 0,
      lateS: (KNOT_S * sums[4] * size) / (sums[1] * expected) || 0,
    };
  }

  /** How far a bead's vessel stands above the noise. */
  clarity(bead: Bead): number {
    const squares = this.curves
      .curveAt(bead.arrivalS)
      .reduce((sum, value) => sum + value * value, 0);
    return (this.heightOf(bead) * Math.sqrt(squares)) / (this.noise || 1);
  }

  /** The attenuation in the middle of a bead's vessel, whose profile is nearly Gaussian. */
  private heightOf({ iodinePerMm, radiusMm }: Bead): number {
    return iodinePerMm / Math.sqrt(2 * Math.PI * (this.scales.blurMm ** 2 + radiusMm ** 2 / 4));
  }
}
