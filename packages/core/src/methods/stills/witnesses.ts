import { separationDeg } from '../../geometry';
import type { Sight } from './sight';
import { WITNESSES } from './tuning';

/** The other views that say most about a view's depths: each as far as can be from those before. */
export function witnessesFor(lead: Sight, sights: readonly Sight[]): Sight[] {
  const chosen = [lead];
  while (chosen.length <= WITNESSES.mostWitnesses) {
    const separationsDeg = sights.map(({ view }) =>
      Math.min(...chosen.map((taken) => separationDeg(taken.view, view))),
    );
    const widestDeg = Math.max(...separationsDeg);
    if (chosen.length > 1 && widestDeg < WITNESSES.leastSeparationDeg) break;
    chosen.push(sights[separationsDeg.indexOf(widestDeg)]);
  }
  return chosen.slice(1);
}
