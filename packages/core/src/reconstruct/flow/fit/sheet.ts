import { clamp, median } from '../../../image';
import type { Scales } from '../scales';
import type { Bead } from '../strand';
import { removeBackground } from './background';
import { BolusCurves } from './bolus-curves';
import type { CompactRun } from './compact-run';
import { Footprint } from './footprint';

/** A pixel's error grows with its contrast, as beads are only nearly the vessels' shape. */
const MODEL_ERROR = 0.15;
/** Where much is unexplained, a vessel is missing, and must not pull its neighbours over. */
const UNEXPLAINED_WEIGHT = 0.15;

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
  private readonly residual: Float32Array;
  private readonly weights: Float32Array;
  private readonly curve: Float32Array;
  private readonly slope: Float32Array;

  constructor(
    readonly run: CompactRun,
    arrivalsS: readonly number[],
    private readonly scales: Scales,
  ) {
    this.footprint = new Footprint(run, scales);
    this.curves = new BolusCurves(run, arrivalsS);
    this.residual = run.values.slice();
    this.weights = new Float32Array(run.rows * run.columns).fill(1);
    this.curve = new Float32Array(run.basis.length);
    this.slope = this.curve.slice();
  }

  show(beads: readonly Bead[]): void {
    this.residual.set(this.run.values);
    for (const bead of beads) this.paint(bead, 1);
  }

  /** Learns the background, the weights and the curves anew, from beads that are shown. */
  learn(beads: readonly Bead[], withCurves: boolean): void {
    const left = this.squares(this.residual);
    const shown = this.squares(this.run.values);
    this.noise = Math.sqrt(median(left));
    const under = beads.map(({ position }) => shown[this.footprint.aim(position)] ?? NaN);
    const floor = this.noise ** 2 + MODEL_ERROR ** 2 * (median(under) || 0) || 1;
    for (let pixel = 0; pixel < shown.length; pixel++) {
      const modelError = MODEL_ERROR ** 2 * shown[pixel];
      this.weights[pixel] = 1 / (floor + modelError + UNEXPLAINED_WEIGHT * left[pixel]);
      left[pixel] = 1 / (floor / 4 + left[pixel] + modelError);
    }
    removeBackground(this.run, this.residual, left);
    if (!withCurves) return;
    this.curves.learn(beads, this.footprint, this.weights);
    this.show(beads);
  }

  /** Adds a bead to the model, or with `sign` -1 takes it out. */
  paint(bead: Bead, sign: 1 | -1): void {
    const { count, pixels, value } = this.footprint.cover(bead);
    const { curve, residual } = this;
    const channels = curve.length;
    this.curves.read(bead.arrivalS, curve);
    for (let i = 0; i < count; i++) {
      const amount = sign * bead.iodinePerMm * value[i];
      for (let k = 0, at = pixels[i] * channels; k < channels; k++)
        residual[at++] -= amount * curve[k];
    }
  }

  pulls(bead: Bead): Pulls {
    const { count, pixels, value, byX, byY, byLogRadius } = this.footprint.cover(bead, true);
    const { curve, slope, residual, weights } = this;
    const channels = curve.length;
    this.curves.readWithSlope(bead.arrivalS, curve, slope);
    let iodine = 0;
    let arrival = 0;
    let x = 0;
    let y = 0;
    let radius = 0;
    let heights = 0;
    let slopes = 0;
    let widths = 0;
    for (let i = 0; i < count; i++) {
      const weight = weights[pixels[i]];
      let more = 0;
      let later = 0;
      for (let k = 0, at = pixels[i] * channels; k < channels; k++, at++) {
        more += residual[at] * curve[k];
        later += residual[at] * slope[k];
      }
      more *= weight;
      iodine += more * value[i];
      arrival += later * weight * value[i];
      x += more * byX[i];
      y += more * byY[i];
      radius += more * byLogRadius[i];
      heights += weight * value[i] * value[i];
      slopes += weight * (byX[i] * byX[i] + byY[i] * byY[i]);
      widths += weight * byLogRadius[i] * byLogRadius[i];
    }
    const size = squaredLength(curve);
    const perMm = 1 / this.footprint.mmPerPixel;
    const across = (size * slopes * perMm ** 2) / 2;
    return {
      iodine: { force: iodine, weight: size * heights },
      arrival: { force: arrival, weight: squaredLength(slope) * heights },
      x: { force: x * perMm, weight: across },
      y: { force: y * perMm, weight: across },
      logRadius: { force: radius, weight: size * widths },
    };
  }

  /** Null where the view does not see the bead. */
  support(bead: Bead): Support | null {
    const { curve, slope, residual, footprint } = this;
    const pixel = footprint.aim(bead.position);
    if (pixel < 0) return null;
    const { columns, rows, values } = this.run;
    const channels = curve.length;
    this.curves.readWithSlope(bead.arrivalS, curve, slope);
    const x = clamp(footprint.x, 0, columns - 1.001);
    const y = clamp(footprint.y, 0, rows - 1.001);
    const across = x - Math.floor(x);
    const down = y - Math.floor(y);
    let top = (Math.floor(y) * columns + Math.floor(x)) * channels;
    let shown = 0;
    let unexplained = 0;
    let later = 0;
    let left = 0;
    for (let k = 0, bottom = top + columns * channels; k < channels; k++, top++, bottom++) {
      const upper = residual[top] + across * (residual[top + channels] - residual[top]);
      const lower = residual[bottom] + across * (residual[bottom + channels] - residual[bottom]);
      const value = upper + down * (lower - upper);
      shown += values[pixel * channels + k] * curve[k];
      unexplained += value * curve[k];
      later += value * slope[k];
      left += value * value;
    }
    const size = squaredLength(curve) || Infinity;
    const expected = size * this.heightOf(bead) || Infinity;
    return {
      shown: shown / expected,
      unexplained: unexplained / expected,
      left: Math.sqrt(size * left) / expected || 0,
      lateS: (later * size) / (squaredLength(slope) * expected) || 0,
    };
  }

  /** How far a bead's vessel stands above the noise. */
  clarity(bead: Bead): number {
    this.curves.read(bead.arrivalS, this.curve);
    return (this.heightOf(bead) * Math.sqrt(squaredLength(this.curve))) / (this.noise || 1);
  }

  /** The attenuation in the middle of a bead's vessel, whose profile is nearly Gaussian. */
  private heightOf({ iodinePerMm, radiusMm }: Bead): number {
    return iodinePerMm / Math.sqrt(2 * Math.PI * (this.scales.blurMm ** 2 + radiusMm ** 2 / 4));
  }

  private squares(values: Float32Array): Float32Array {
    const channels = this.curve.length;
    const squares = new Float32Array(this.weights.length);
    for (let pixel = 0, at = 0; pixel < squares.length; pixel++) {
      let sum = 0;
      for (let k = 0; k < channels; k++, at++) sum += values[at] * values[at];
      squares[pixel] = sum;
    }
    return squares;
  }
}

function squaredLength(curve: Float32Array): number {
  let sum = 0;
  for (let k = 0; k < curve.length; k++) sum += curve[k] * curve[k];
  return sum;
}
