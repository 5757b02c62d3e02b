import { dot, mmPerPixelAt, type EpipolarFrame, type Vec3 } from '../../geometry';
import type { AnnotatedView } from './annotated-view';
import { findJunctions } from './junctions';
import { resample, totalLengthPx } from './resample';

/**
 * One view's centerlines at even steps, line after line. A "height" is a distance from the baseline:
 * a point's magnification follows from it, so what is stored per height becomes millimetres.
 */
export interface Samples {
  count: number;
  /** At the frame's centre. */
  stepMm: number;
  /** The angle that a step square to the epipolar planes passes through, there. */
  stepAngle: number;
  /** Line `n` holds the samples from `lineStarts[n]` up to `lineStarts[n + 1]`. */
  lineStarts: Int32Array;
  line: Int32Array;
  /** Pairs of samples, one after the other, where a line's end touches another line. */
  junctions: number[];
  /** The epipolar plane, in radians. */
  angle: Float64Array;
  /** The ray within that plane: its travel along the baseline per height. */
  lean: Float64Array;
  /** The ray's length per height. */
  stretch: Float64Array;
  /** Beyond this height the ray has passed the detector. */
  greatestHeightMm: Float64Array;
  radiusPerHeight: Float64Array;
  /** On the common clock; NaN where unknown. */
  arrivalS: Float64Array;
  radiusByHand: Uint8Array;
  arrivalByHand: Uint8Array;
}

export function lengthMm({ view, lines }: AnnotatedView, frame: EpipolarFrame): number {
  return totalLengthPx(lines) * mmPerPixelAt(view, frame.centre);
}

export function sampleLines(source: AnnotatedView, frame: EpipolarFrame, stepMm: number): Samples {
  const { view, startS } = source;
  const stepPx = stepMm / mmPerPixelAt(view, frame.centre);
  const points = resample(source.lines, stepPx);
  const count = points.x.length;
  const column = (): Float64Array => new Float64Array(count);
  const samples: Samples = {
    count,
    stepMm,
    stepAngle: stepMm / frame.reachMm,
    lineStarts: points.lineStarts,
    line: points.line,
    junctions: findJunctions(points, stepPx),
    angle: column(),
    lean: column(),
    stretch: column(),
    greatestHeightMm: column(),
    radiusPerHeight: column(),
    arrivalS: points.arrivalS.map((arrivalS) => arrivalS + startS),
    radiusByHand: points.radiusByHand,
    arrivalByHand: points.arrivalByHand,
  };

  const [rowMm, columnMm] = view.pixelSpacingMm;
  const inFrame = (axis: Vec3): Float64Array =>
    Float64Array.of(
      dot(view.right, axis) * columnMm,
      dot(view.down, axis) * rowMm,
      dot(view.beam, axis) * view.sourceToDetectorMm,
    );
  const [along, inward, across] = [frame.along, frame.inward, frame.across].map(inFrame);
  for (let i = 0; i < count; i++) {
    // From the source to the point on the detector.
    const x = points.x[i] - (view.columns - 1) / 2;
    const y = points.y[i] - (view.rows - 1) / 2;
    const out = inward[0] * x + inward[1] * y + inward[2];
    const side = across[0] * x + across[1] * y + across[2];
    const heightMm = Math.sqrt(out * out + side * side);
    const lean = (along[0] * x + along[1] * y + along[2]) / heightMm;
    samples.angle[i] = Math.atan2(side, out);
    samples.lean[i] = lean;
    samples.stretch[i] = Math.sqrt(1 + lean * lean);
    samples.greatestHeightMm[i] = heightMm;
    samples.radiusPerHeight[i] = (points.radiusPx[i] * Math.sqrt(rowMm * columnMm)) / heightMm;
  }
  return samples;
}

/** The sample `steps` further along the same line, or that line's end. */
export function stepAlong(samples: Samples, from: number, steps: number): number {
  const line = samples.line[from];
  return Math.max(
    samples.lineStarts[line],
    Math.min(samples.lineStarts[line + 1] - 1, from + steps),
  );
}

/** A column's value at a fractional sample index. */
export function valueAt(column: Float64Array, place: number): number {
  const index = place | 0;
  return column[index] + (place - index) * (column[Math.ceil(place) | 0] - column[index]);
}
