import { separationDeg } from '../../geometry';
import type { Sight } from './sight';

/** A view nearer than this to another mostly repeats it, and so would confirm any ghost. */
const LEAST_SEPARATION_DEG = 15;
/** More add time, and little else. */
const MOST_WITNESSES = 3;

/** The other views that say most about a view's depths: each as far as can be from those before. */
export function witnessesFor(lead: Sight, sights: readonly Sight[]): Sight[] {
  const chosen = [lead];
  while (chosen.length <= MOST_WITNESSES) {
    const separationsDeg = sights.map(({ view }) =>
      Math.min(...chosen.map((taken) => separationDeg(taken.view, view))),
    );
    const widestDeg = Math.max(...separationsDeg);
    if (chosen.length > 1 && widestDeg < LEAST_SEPARATION_DEG) break;
    chosen.push(sights[separationsDeg.indexOf(widestDeg)]);
  }
  return chosen.slice(1);
}
