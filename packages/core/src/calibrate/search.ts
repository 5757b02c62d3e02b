import type { Comparison } from './comparison';
import { NO_CORRECTION, slideRows } from './correction';
import { decoyOf } from './decoy';
import { correlation } from './pattern';
import { stepsFor, type Alignment } from './refine';

/** The least and the most of each part of a correction that is tried. */
export type Bounds = Record<
  'offsetMm' | 'rollDeg' | 'tiltDeg' | 'logZoom',
  readonly [number, number]
>;

/** Agreement survives a miss of one step, so trials may lie two apart. */
const STEPS_APART = 2;
/** A tree is narrower from the front than from the side, so the first view's turn matters less. */
const TILT_STEPS_APART = 4;

/**
 * Tries every correction within the bounds, and gives the best for each roll and zoom, best first.
 * The first list is for the pair itself, and one follows for each decoy.
 */
export function search(comparison: Comparison, bounds: Bounds, decoys: number): Alignment[][] {
  const steps = stepsFor(comparison);
  const trials = (part: keyof Bounds, apart: number): number[] =>
    multiplesWithin(bounds[part], apart * steps[part]);
  const { stepMm } = comparison.grid;
  const slides = trials('offsetMm', 1).map((offsetMm) => Math.round(offsetMm / stepMm));
  // Tilt changes only the first view's pattern, roll and zoom the second's, and offset slides it.
  const firsts = trials('tiltDeg', TILT_STEPS_APART).map((tiltDeg) => {
    return { tiltDeg, pattern: comparison.pattern(0, { ...NO_CORRECTION, tiltDeg }) };
  });
  const seconds = trials('rollDeg', STEPS_APART).flatMap((rollDeg) =>
    trials('logZoom', STEPS_APART).map((logZoom) => {
      const pose = { ...NO_CORRECTION, rollDeg, logZoom };
      return { pose, pattern: comparison.pattern(1, pose) };
    }),
  );
  return Array.from({ length: decoys + 1 }, (_, decoy) => {
    const tilted = firsts.map((first) => ({
      ...first,
      pattern: decoyOf(first.pattern, stepMm, decoy),
    }));
    const found = seconds.map(({ pose, pattern }) => {
      let best = { agreement: -Infinity, tiltDeg: 0, rows: 0 };
      for (const first of tilted) {
        for (const rows of slides) {
          const agreement = correlation(first.pattern, pattern, rows);
          if (agreement > best.agreement) best = { agreement, tiltDeg: first.tiltDeg, rows };
        }
      }
      const { agreement, tiltDeg, rows } = best;
      const correction = slideRows(comparison.pair.views, { ...pose, tiltDeg }, rows * stepMm);
      return { correction, agreement };
    });
    return found.sort((a, b) => b.agreement - a.agreement);
  });
}

function multiplesWithin([least, most]: readonly [number, number], step: number): number[] {
  const first = Math.round(least / step);
  return Array.from(
    { length: Math.round(most / step) - first + 1 },
    (_, at) => (first + at) * step,
  );
}
