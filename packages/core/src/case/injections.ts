import type { Acquisition } from './case';
import { secondsBetween, SIMULTANEOUS_WITHIN_S } from './create-case';
import type { KnownGeometry } from '../geometry';
import type { RunDescription } from '../run';
import { anglesApartDeg, type BeforeAndAfter } from '../analysis/comparison';

/** Further apart than this, two runs are different views, and not one view badly repeated. */
const SAME_VIEW_DEG = 30;

interface Described {
  description: RunDescription;
}

/** The planes of a biplane pair, or a single run. */
export type Injection<Run> = readonly Run[];

/** Earliest first, or in the order of `runs` unless all have a time. Stills and spins are left out. */
export function listInjections<Run extends Described>(
  runs: readonly Run[],
  pairs: readonly Injection<Run>[],
): Injection<Run>[] {
  const injections = [
    ...new Set(runs.map((run) => pairs.find((pair) => pair.includes(run)) ?? [run])),
  ].filter((planes) => planes.every(({ description: run }) => run.frameCount > 1 && !run.roll));
  const areTimed = injections.every(([run]) => run.description.start);
  return areTimed
    ? injections.sort(([a], [b]) => secondsBetween(b.description, a.description) ?? 0)
    : injections;
}

/** The runs of two injections that look the same way, in the order of the planes before. */
export function matchingViews<Run extends Described>(
  before: Injection<Run>,
  after: Injection<Run>,
): BeforeAndAfter<Run>[] {
  if (before === after) return [];
  const candidates = before.flatMap((first, plane) =>
    after.map((second, otherPlane) => ({
      runs: [first, second] as const,
      apartDeg:
        viewsApartDeg(first.description.geometry, second.description.geometry) ??
        (plane === otherPlane && mayRepeat(before, after) ? SAME_VIEW_DEG : Infinity),
    })),
  );
  const taken: BeforeAndAfter<Run>[] = [];
  for (const { runs, apartDeg } of candidates.sort((a, b) => a.apartDeg - b.apartDeg)) {
    if (apartDeg <= SAME_VIEW_DEG && !taken.flat().some((run) => runs.includes(run)))
      taken.push(runs);
  }
  return taken.sort(([a], [b]) => before.indexOf(a) - before.indexOf(b));
}

/** Without angles, two single runs are rather a frontal and a lateral, unless one is plainly later. */
function mayRepeat(before: Injection<Described>, after: Injection<Described>): boolean {
  const gapS = secondsBetween(before[0].description, after[0].description);
  const arePairs = before.length > 1 && after.length > 1;
  return arePairs || Math.abs(gapS ?? 0) > SIMULTANEOUS_WITHIN_S;
}

/** By their angles or else by their orientation letters; null where neither tells. */
function viewsApartDeg(a: KnownGeometry, b: KnownGeometry): number | null {
  const [first, second] = [a, b].map(({ orientation }) => orientation?.value[0]);
  const isFrontal = (right: string): boolean => right === 'L' || right === 'R';
  const areCrossed = first && second && isFrontal(first) !== isFrontal(second);
  return anglesApartDeg(a, b) ?? (areCrossed ? 90 : null);
}

/** False where the headers or the user have said that two runs look from different directions. */
export function mayCompare(
  { timing, assumedLateralFaces }: Acquisition,
  [a, b]: readonly KnownGeometry[],
): boolean {
  if (assumedLateralFaces) return false;
  const apartDeg = viewsApartDeg(a, b);
  return apartDeg === null ? timing === 'separate' : apartDeg <= SAME_VIEW_DEG;
}

/**
 * The runs to compare first: `shown` with the last injection that repeats its view, or with the
 * first if none follows it. Failing that, any two; null if no view is repeated.
 */
export function proposeComparison<Run extends Described>(
  injections: readonly Injection<Run>[],
  shown: readonly Run[],
): BeforeAndAfter<Run> | null {
  const all = injections.flatMap((before, index) =>
    injections
      .slice(index + 1)
      .reverse()
      .flatMap((after) => matchingViews(before, after)),
  );
  const isShown = (run: Run): boolean => shown.includes(run);
  return (
    all.find((runs) => runs.every(isShown)) ??
    all.find(([before]) => isShown(before)) ??
    all.find(([, after]) => isShown(after)) ??
    all.at(0) ??
    null
  );
}
