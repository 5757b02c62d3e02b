import { Matrix, solve } from 'ml-matrix';
import { toDegrees } from '../geometry';
import type { Comparison } from './comparison';
import type { Correction } from './correction';
import { correlation } from './pattern';

export interface Alignment {
  correction: Correction;
  agreement: number;
}

type Part = keyof Correction;

interface Trial extends Alignment {
  patterns: readonly [Float32Array, Float32Array];
  /** The sum of the squared differences between the patterns. */
  misfit: number;
  /** Twice the negative logarithm of the posterior probability, but for a constant. */
  cost: number;
}

/** From the isocentre to the outer vessels: turns and zooms are stepped by their effect there. */
export const LEVER_MM = 70;
/** Perspective makes about a tenth of a vessel's distance from the middle. */
const PERSPECTIVE_SHARE = 0.1;
/** A pattern has about one independent sample in this many rows. */
const ROWS_PER_SAMPLE = 4;
const NUDGE_STEPS = 1 / 8;
const MOST_ROUNDS = 8;
/** Detail that only one view has makes Gauss-Newton's steps too short, so they are stretched. */
const STRETCHES = [1, 2, 4, 8, 16];
/** A cost of 1 is one standard deviation. */
const LEAST_SAVING = 0.05;
/** These leave both sources, and so the first view's pattern, as they are. */
const OF_SECOND_ALONE: readonly Part[] = ['rollDeg', 'logZoom'];

/** For each part of a correction, the change that moves the outer vessels by about one row. */
export function stepsFor({ grid }: Comparison): Correction {
  const share = grid.stepMm / LEVER_MM;
  return {
    offsetMm: grid.stepMm,
    rollDeg: toDegrees(share),
    tiltDeg: toDegrees(share),
    logZoom: share,
    logDistance: share / PERSPECTIVE_SHARE,
  };
}

/**
 * The nearest best agreement. `doubt` is the standard deviation of each part about the header:
 * what the images do not reveal stays there, and a doubt of 0 fixes it.
 */
export function refine(
  comparison: Comparison,
  start: Correction,
  doubt: Correction,
  decoy: number,
): Alignment {
  const parts = (Object.keys(doubt) as Part[]).filter((part) => doubt[part] > 0);
  const steps = stepsFor(comparison);
  const samples = comparison.grid.count / ROWS_PER_SAMPLE;

  const tryOut = (correction: Correction): Trial => {
    const patterns = [
      comparison.pattern(0, correction, decoy),
      comparison.pattern(1, correction),
    ] as const;
    const agreement = correlation(...patterns);
    const misfit = 2 * Math.max(1 - agreement, Number.EPSILON);
    const straying = parts.reduce((sum, part) => sum + (correction[part] / doubt[part]) ** 2, 0);
    return { correction, agreement, patterns, misfit, cost: samples * Math.log(misfit) + straying };
  };

  const slopeOf = ({ correction, patterns: [a, b] }: Trial, part: Part): Float32Array => {
    const nudge = NUDGE_STEPS * steps[part];
    const nudged = { ...correction, [part]: correction[part] + nudge };
    const nudgedA = OF_SECOND_ALONE.includes(part) ? a : comparison.pattern(0, nudged, decoy);
    const slope = comparison.pattern(1, nudged);
    for (let at = 0; at < slope.length; at++)
      slope[at] = (nudgedA[at] - slope[at] - a[at] + b[at]) / nudge;
    return slope;
  };

  const gaussNewtonStep = (from: Trial): number[] => {
    const slopes = parts.map((part) => slopeOf(from, part));
    const weight = samples / from.misfit;
    const curvature = slopes.map((a, i) =>
      slopes.map((b, j) => weight * correlation(a, b) + (i === j ? doubt[parts[i]] ** -2 : 0)),
    );
    const downhill = parts.map((part, i) => {
      const [first, second] = from.patterns.map((pattern) => correlation(slopes[i], pattern));
      return weight * (second - first) - from.correction[part] / doubt[part] ** 2;
    });
    return solve(new Matrix(curvature), Matrix.columnVector(downhill)).to1DArray();
  };

  let best = tryOut(start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const from = best;
    const step = gaussNewtonStep(from);
    for (const stretch of STRETCHES) {
      const correction = { ...from.correction };
      parts.forEach((part, i) => (correction[part] += stretch * step[i]));
      const trial = tryOut(correction);
      if (!(trial.cost < best.cost)) break;
      best = trial;
    }
    if (from.cost - best.cost < LEAST_SAVING) break;
  }
  return { correction: best.correction, agreement: best.agreement };
}
