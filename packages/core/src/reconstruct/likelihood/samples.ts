import { dot, mmPerPixelAt, pixelDistance, rayThrough } from '../../geometry';
import type { CenterlinePoint } from '../../trace';
import type { AnnotatedView } from './annotated-view';
import type { EpipolarFrame } from './epipolar-frame';
import { findJunctions } from './junctions';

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
  const pixels = lines.reduce((sum, line) => sum + (distancesPx(line.points).at(-1) ?? 0), 0);
  return pixels * mmPerPixelAt(view, frame.centre);
}

export function sampleLines(source: AnnotatedView, frame: EpipolarFrame, stepMm: number): Samples {
  const { view, startS } = source;
  const stepPx = stepMm / mmPerPixelAt(view, frame.centre);
  const lines = source.lines.map((line) => resample(line.points, stepPx));
  const samples = {
    ...allocate(lines),
    stepMm,
    stepAngle: stepMm / frame.centreHeightMm,
    junctions: findJunctions(lines, stepPx),
  };
  const pitchMm = Math.sqrt(view.pixelSpacingMm[0] * view.pixelSpacingMm[1]);
  lines.flat().forEach((point, i) => {
    const ray = rayThrough(view, point);
    const outward = dot(ray, frame.outward);
    const sideways = dot(ray, frame.sideways);
    const height = Math.sqrt(outward * outward + sideways * sideways);
    samples.angle[i] = Math.atan2(sideways, outward);
    samples.lean[i] = dot(ray, frame.along) / height;
    samples.stretch[i] = 1 / height;
    samples.greatestHeightMm[i] = (view.sourceToDetectorMm * height) / dot(ray, view.beam);
    samples.radiusPerHeight[i] = (point.radiusPx * pitchMm) / samples.greatestHeightMm[i];
    samples.arrivalS[i] = point.arrivalS === null ? NaN : point.arrivalS + startS;
    samples.radiusByHand[i] = point.radiusByHand ? 1 : 0;
    samples.arrivalByHand[i] = point.arrivalByHand ? 1 : 0;
  });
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
  const index = Math.floor(place);
  if (index === place) return column[index];
  return column[index] + (place - index) * (column[index + 1] - column[index]);
}

function allocate(
  lines: readonly CenterlinePoint[][],
): Omit<Samples, 'stepMm' | 'stepAngle' | 'junctions'> {
  const lineStarts = new Int32Array(lines.length + 1);
  lines.forEach((points, n) => (lineStarts[n + 1] = lineStarts[n] + points.length));
  const count = lineStarts[lines.length];
  const line = new Int32Array(count);
  lines.forEach((_, n) => line.fill(n, lineStarts[n], lineStarts[n + 1]));
  return {
    count,
    lineStarts,
    line,
    angle: new Float64Array(count),
    lean: new Float64Array(count),
    stretch: new Float64Array(count),
    greatestHeightMm: new Float64Array(count),
    radiusPerHeight: new Float64Array(count),
    arrivalS: new Float64Array(count),
    radiusByHand: new Uint8Array(count),
    arrivalByHand: new Uint8Array(count),
  };
}

function distancesPx(points: readonly CenterlinePoint[]): number[] {
  let total = 0;
  return points.map((point, i) => (total += i ? pixelDistance(points[i - 1], point) : 0));
}

function resample(points: readonly CenterlinePoint[], stepPx: number): CenterlinePoint[] {
  const distances = distancesPx(points);
  const total = distances.at(-1) ?? 0;
  if (total === 0) return [];
  const steps = Math.ceil(total / stepPx);
  const even: CenterlinePoint[] = [];
  for (let n = 0, next = 1; n <= steps; n++) {
    const at = (total * n) / steps;
    while (next < points.length - 1 && distances[next] < at) next++;
    const share = (at - distances[next - 1]) / (distances[next] - distances[next - 1] || 1);
    even.push(between(points[next - 1], points[next], share));
  }
  // What the user set must not fall between two samples.
  points.forEach(({ radiusPx, radiusByHand, arrivalS, arrivalByHand }, i) => {
    const nearest = even[Math.round((distances[i] / total) * steps)];
    if (radiusByHand) Object.assign(nearest, { radiusPx, radiusByHand });
    if (arrivalByHand) Object.assign(nearest, { arrivalS, arrivalByHand });
  });
  return even;
}

function between(from: CenterlinePoint, to: CenterlinePoint, share: number): CenterlinePoint {
  const [early, late] = [from.arrivalS, to.arrivalS];
  return {
    x: from.x + share * (to.x - from.x),
    y: from.y + share * (to.y - from.y),
    radiusPx: from.radiusPx + share * (to.radiusPx - from.radiusPx),
    arrivalS: early === null || late === null ? null : early + share * (late - early),
    radiusByHand: from.radiusByHand && to.radiusByHand,
    arrivalByHand: from.arrivalByHand && to.arrivalByHand,
  };
}
