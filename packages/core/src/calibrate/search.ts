import type { Comparison } from './comparison';
import { NO_CORRECTION, slideRows, type Correction } from './correction';
import { correlation, patternOf } from './pattern';
import { stepsFor, type Alignment } from './refine';

/** Agreement survives a miss of one step, so trials may lie two apart. */
const STEPS_BETWEEN_TRIALS = 2;

/** Tries every correction within `reach` of the header, and gives each pose's best, best first. */
export function search(comparison: Comparison, reach: Correction): Alignment[] {
  const steps = stepsFor(comparison);
  const trials = (part: keyof Correction, spacing = STEPS_BETWEEN_TRIALS): number[] =>
    around(reach[part], spacing * steps[part]);
  const { stepMm } = comparison.grid;
  const mostRows = Math.round(reach.offsetMm / stepMm);
  const found: Alignment[] = [];
  for (const tiltDeg of trials('tiltDeg', 3)) {
    // Roll and zoom leave the second source where it is, and so the first view's rows too.
    const profile = comparison.profile(0, { ...NO_CORRECTION, tiltDeg });
    const firsts = trials('delayS').map((delayS) => {
      return { delayS, pattern: patternOf(comparison.synchronised(profile, delayS)) };
    });
    for (const rollDeg of trials('rollDeg')) {
      for (const logZoom of trials('logZoom')) {
        const pose = { ...NO_CORRECTION, tiltDeg, rollDeg, logZoom };
        const second = patternOf(comparison.profile(1, pose));
        let best = { agreement: -Infinity, delayS: 0, rows: 0 };
        for (const { delayS, pattern } of firsts) {
          for (let rows = -mostRows; rows <= mostRows; rows++) {
            const agreement = correlation(pattern, second, rows);
            if (agreement > best.agreement) best = { agreement, delayS, rows };
          }
        }
        const correction = slideRows(
          comparison.pair.views,
          { ...pose, delayS: best.delayS },
          best.rows * stepMm,
        );
        found.push({ correction, agreement: best.agreement });
      }
    }
  }
  return found.sort((a, b) => b.agreement - a.agreement);
}

function around(reach: number, step: number): number[] {
  const count = reach > 0 ? Math.round(reach / step) : 0;
  return Array.from({ length: 2 * count + 1 }, (_, at) => (at - count) * step);
}
