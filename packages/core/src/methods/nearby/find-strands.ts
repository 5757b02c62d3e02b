import { growStrands } from './grow';
import { joinStrands } from './join';
import { liftCurves } from './lift';
import type { Seen } from './see-frames';
import type { Sight } from './sight';
import { angleBetweenDeg } from './span';
import { liftSteadily } from './steady';
import type { Strand } from './strand';
import { FIND_STRANDS } from './tuning';

/** Every tube in 3D, unbranched. What one frame hides is lifted from another. */
export async function findStrands(
  seen: Seen,
  onProgress: (share: number) => void | Promise<void>,
): Promise<Strand[]> {
  const { sights, remainder } = seen;
  const references = referencesOf(sights);
  let strands: Strand[] = [];
  for (const [at, reference] of references.entries()) {
    await onProgress(at / references.length);
    strands.push(...(at ? liftCurves : liftSteadily)(reference, sights));
  }
  for (const mostCost of FIND_STRANDS.gapCosts) strands = joinStrands(strands, seen, mostCost);
  for (const strand of strands) remainder.remove(strand);
  return references.length > 2 ? growStrands(strands, remainder) : strands;
}

/** The middle frame, then always the one that is least like those before. */
function referencesOf(sights: readonly Sight[]): Sight[] {
  const chosen = [sights[sights.length >> 1]];
  for (;;) {
    const awayDeg = sights.map(({ view }) =>
      Math.min(...chosen.map((one) => angleBetweenDeg(one.view, view))),
    );
    const furthestDeg = Math.max(...awayDeg);
    if (furthestDeg < FIND_STRANDS.referenceStepDeg) return chosen;
    chosen.push(sights[awayDeg.indexOf(furthestDeg)]);
  }
}
