import { sumOf } from '../math';
import { Comparison, type PlanePair } from './comparison';
import type { Correction } from './correction';
import type { Expectation } from './expectation';
import { refine, stepsFor, type Alignment } from './refine';
import { search } from './search';

/** The best alignment of a pair, and how it compares with what chance would give. */
export interface JudgedAlignment extends Alignment {
  /** The decoys' mean agreement, each at its own best. */
  byChance: number;
  /** By how many of the decoys' standard deviations the pair stands above them. */
  aboveChanceSds: number;
}

const DECOYS = 12;
/** Candidates nearer than this would climb the same peak. */
const LEAST_STEPS_APART = 4;

/** Decoys go through the very same search, so their agreement is what searching alone can buy. */
export function align(pair: PlanePair, { bounds, doubt, levels }: Expectation): JudgedAlignment {
  const comparisons = levels.map(({ rowMm }) => new Comparison(pair, rowMm));
  const [best, ...decoys] = search(comparisons[0], bounds, DECOYS).map((found, decoy) => {
    const refined = comparisons.reduce(
      (candidates, comparison, level) =>
        distinct(candidates, stepsFor(comparison), levels[level].candidates)
          .map(({ correction }) => refine(comparison, correction, doubt, decoy))
          .sort((a, b) => b.agreement - a.agreement),
      found,
    );
    return refined[0];
  });
  const scores = decoys.map(({ agreement }) => fisherScore(agreement));
  const mean = sumOf(scores) / DECOYS;
  const variance = scores.reduce((sum, score) => sum + (score - mean) ** 2, 0) / (DECOYS - 1);
  const aboveChanceSds =
    variance > 0 ? (fisherScore(best.agreement) - mean) / Math.sqrt(variance) : 0;
  return { ...best, byChance: Math.tanh(mean), aboveChanceSds };
}

/** Gives a correlation the same spread near 1 as near 0. */
export function fisherScore(correlation: number): number {
  return Math.atanh(Math.min(correlation, 1 - 1e-6));
}

function distinct(ranked: readonly Alignment[], steps: Correction, most: number): Alignment[] {
  const stepsApart = (a: Correction, b: Correction): number =>
    Math.hypot(
      ...(['offsetMm', 'rollDeg', 'tiltDeg', 'logZoom'] as const).map(
        (part) => (a[part] - b[part]) / steps[part],
      ),
    );
  const kept: Alignment[] = [];
  for (const each of ranked) {
    if (kept.length === most) break;
    if (kept.every(({ correction }) => stepsApart(correction, each.correction) > LEAST_STEPS_APART))
      kept.push(each);
  }
  return kept;
}
