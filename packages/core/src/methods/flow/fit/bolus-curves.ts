import { Matrix, solve } from 'ml-matrix';
import { clamp } from '../../../image';
import type { Heap } from '../../../kernels';
import type { Bead } from '../strand';
import { strideOf, type CompactRun } from './compact-run';
import type { Footprint } from './footprint';
import { BOLUS_CURVES, KNOT_S } from '../tuning';

/**
 * The time curve of a vessel in one view, for each arrival time. Being learnt, it holds the
 * injection's shape, the dispersion, the heartbeat and the plane's gain.
 */
export class BolusCurves {
  readonly channels: number;
  readonly knotsS: number[];
  /** Each knot's curve, laid out like a pixel's. */
  readonly table: Float32Array;

  constructor(
    private readonly run: CompactRun,
    [firstS, lastS]: readonly number[],
    heap: Heap,
  ) {
    this.channels = run.basis.length;
    const length = Math.ceil((lastS - firstS) / KNOT_S) + 3;
    this.knotsS = Array.from({ length }, (_, knot) => firstS + (knot - 1) * KNOT_S);
    this.table = heap.floats(length * strideOf(run));
  }

  /** Where an arrival lies among the knots, or beyond them. */
  knotAt(arrivalS: number): number {
    return (arrivalS - this.knotsS[0]) / KNOT_S;
  }

  /** The curve of one unit of iodine, in the run's basis. */
  curveAt(arrivalS: number): number[] {
    const { table, run } = this;
    const place = this.placeOf(arrivalS);
    const stride = strideOf(run);
    return run.basis.map((_, k) => {
      const at = Math.floor(place) * stride + k;
      return table[at] + (place % 1) * (table[at + stride] - table[at]);
    });
  }

  /** The curve's value in each frame. */
  framesAt(arrivalS: number): number[] {
    const curve = this.curveAt(arrivalS);
    const { basis } = this.run;
    return basis[0].map((_, frame) => basis.reduce((sum, of, k) => sum + of[frame] * curve[k], 0));
  }

  /** Least squares over the pixels that the beads cover. */
  learn(
    beads: readonly Bead[],
    footprint: Footprint,
    values: Float32Array,
    weights: Float32Array,
  ): void {
    const { channels, knotsS } = this;
    const stride = strideOf(this.run);
    const normal = knotsS.map(() => knotsS.map(() => 0));
    const right = knotsS.map(() => new Array<number>(channels).fill(0));
    const { slots, shares } = this.sharesOfKnots(beads, footprint);
    const present = new Int32Array(knotsS.length);
    for (let pixel = 0; pixel < slots.length; pixel++) {
      const start = slots[pixel];
      if (start < 0) continue;
      let count = 0;
      for (let knot = 0; knot < knotsS.length; knot++)
        if (shares[start + knot]) present[count++] = knot;
      for (let i = 0; i < count; i++) {
        const knot = present[i];
        const weight = weights[pixel] * shares[start + knot];
        for (let j = 0; j < count; j++)
          normal[knot][present[j]] += weight * shares[start + present[j]];
        for (let k = 0; k < channels; k++) right[knot][k] += weight * values[pixel * stride + k];
      }
    }
    const typical = normal.reduce((sum, row, knot) => sum + row[knot], 0) / knotsS.length;
    if (!typical) return;
    addPenalty(normal, [1, -2, 1], BOLUS_CURVES.stiffness * typical);
    // Where no bead arrives, the curves stay as they were instead of running away in a line.
    addPenalty(normal, [-1, 1], (BOLUS_CURVES.stiffness * typical) / 100);
    const curves = solve(new Matrix(normal), new Matrix(right)).to2DArray();
    curves.forEach((curve, knot) => this.table.set(curve, knot * stride));
  }

  private placeOf(arrivalS: number): number {
    return clamp(this.knotAt(arrivalS), 0, this.knotsS.length - 1.001);
  }

  /** For each covered pixel, from `slots[pixel]` on: how much of each knot's curve it holds. */
  private sharesOfKnots(
    beads: readonly Bead[],
    footprint: Footprint,
  ): { slots: Int32Array; shares: Float32Array } {
    const slots = new Int32Array(this.run.rows * this.run.columns).fill(-1);
    const { pixels, shadow } = footprint;
    let size = 0;
    for (const bead of beads) {
      const count = footprint.cover(bead);
      for (let i = 0; i < count; i++) {
        if (slots[pixels[i]] >= 0) continue;
        slots[pixels[i]] = size;
        size += this.knotsS.length;
      }
    }
    const shares = new Float32Array(size);
    for (const bead of beads) {
      const count = footprint.cover(bead);
      const place = this.placeOf(bead.arrivalS);
      const knot = Math.floor(place);
      const later = bead.iodinePerMm * (place - knot);
      for (let i = 0; i < count; i++) {
        shares[slots[pixels[i]] + knot] += shadow[4 * i] * (bead.iodinePerMm - later);
        shares[slots[pixels[i]] + knot + 1] += shadow[4 * i] * later;
      }
    }
    return { slots, shares };
  }
}

function addPenalty(normal: number[][], difference: readonly number[], weight: number): void {
  for (let start = 0; start + difference.length <= normal.length; start++) {
    difference.forEach((a, i) => {
      difference.forEach((b, j) => (normal[start + i][start + j] += weight * a * b));
    });
  }
}
