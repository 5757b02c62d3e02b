import { Matrix, solve } from 'ml-matrix';
import { toDegrees } from '../geometry';
import type { Comparison } from './comparison';
import type { Correction } from './correction';

export interface Alignment {
  correction: Correction;
  agreement: number;
}

/** From the isocentre to the outer vessels: turns and zooms are stepped by their effect there. */
export const LEVER_MM = 70;
/** A pattern has about one independent sample in this many rows. */
const ROWS_PER_SAMPLE = 4;
const MOST_ROUNDS = 8;
const LEAST_GAIN = 0.05;

/** For each part of a correction, the change that moves the outer vessels by about one row. */
export function stepsFor(comparison: Comparison): Correction {
  const { stepMm } = comparison.grid;
  const share = stepMm / LEVER_MM;
  const { timesS } = comparison.pair.cells[1];
  return {
    offsetMm: stepMm,
    rollDeg: toDegrees(share),
    tiltDeg: toDegrees(share),
    logZoom: share,
    logDistance: 10 * share,
    delayS:
      timesS.length > 1 ? (timesS[timesS.length - 1] - timesS[0]) / (timesS.length - 1) / 2 : 0,
  };
}

/**
 * The nearest best agreement, by Gauss-Newton steps. `doubt` is the standard deviation of each
 * part about the header: what the images do not reveal stays there, and a doubt of 0 fixes it.
 */
export function refine(
  comparison: Comparison,
  start: Correction,
  doubt: Correction,
  decoy = 0,
): Alignment {
  const parts = (Object.keys(doubt) as (keyof Correction)[]).filter((part) => doubt[part] > 0);
  const steps = stepsFor(comparison);
  const samples = comparison.grid.count / ROWS_PER_SAMPLE;
  const tryOut = (correction: Correction): Trial => {
    const misfit = misfitOf(comparison, decoy, correction);
    const squares = dot(misfit, misfit) + Number.EPSILON;
    const straying = parts.reduce((sum, part) => sum + (correction[part] / doubt[part]) ** 2, 0);
    return { correction, misfit, squares, cost: samples * Math.log(squares) + straying };
  };

  let best = tryOut(start);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const from = best;
    const slopes = parts.map((part) => {
      const nudge = steps[part] / 8;
      const nudged = misfitOf(comparison, decoy, {
        ...from.correction,
        [part]: from.correction[part] + nudge,
      });
      for (let at = 0; at < nudged.length; at++)
        nudged[at] = (nudged[at] - from.misfit[at]) / nudge;
      return nudged;
    });
    const weight = samples / from.squares;
    const curvature = slopes.map((a, i) =>
      slopes.map((b, j) => weight * dot(a, b) + (i === j ? doubt[parts[i]] ** -2 : 0)),
    );
    const downhill = parts.map(
      (part, i) => -weight * dot(slopes[i], from.misfit) - from.correction[part] / doubt[part] ** 2,
    );
    const step = solve(new Matrix(curvature), Matrix.columnVector(downhill)).to1DArray();
    // Detail that only one view has makes the steps too short, so go on while it helps.
    for (let stretch = 1; stretch <= 16; stretch *= 2) {
      const correction = { ...from.correction };
      parts.forEach((part, i) => (correction[part] += stretch * step[i]));
      const trial = tryOut(correction);
      if (!(trial.cost < best.cost)) break;
      best = trial;
    }
    if (from.cost - best.cost < LEAST_GAIN) break;
  }
  return { correction: best.correction, agreement: comparison.agreement(best.correction, decoy) };
}

interface Trial {
  correction: Correction;
  misfit: Float32Array;
  squares: number;
  cost: number;
}

function misfitOf(comparison: Comparison, decoy: number, correction: Correction): Float32Array {
  const [{ values }, second] = comparison.patterns(correction, decoy);
  for (let at = 0; at < values.length; at++) values[at] -= second.values[at];
  return values;
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
