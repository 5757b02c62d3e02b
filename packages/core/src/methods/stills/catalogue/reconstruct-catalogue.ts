import { alignTree, isBrain, type Catalogue } from '../../../catalogue';
import type { VesselTree } from '../../../vessel';
import { findCourses } from '../find-courses';
import { measure } from '../measure';
import { findPlainTree, warningsFor, type StaticOptions } from '../reconstruct-static';
import { type Sight } from '../sight';
import { findTrunk, shareTrunk } from '../trunk';
import { witnessesFor } from '../witnesses';
import type { TimedPlane } from '../../../calibrate';
import { alphaGraphOf } from './alpha-graph';
import { Anatomy } from './anatomy';
import { expecter } from './chords';
import { searchMatchSpace, type Correspondence } from './match-space';
import { route } from './route';
import { RECONSTRUCT_CATALOGUE, SEARCH, STEP_MM } from '../tuning';

export interface CatalogueResult {
  tree: VesselTree;
  warnings: string[];
  /** The match space. Null where the vessels are no brain's, so that the catalogue was not used. */
  matches: Correspondence[] | null;
}

type Options = StaticOptions & { unscaled?: boolean };

/** A tree from views without timing, after Hall, Ngan and Andreae. */
export async function reconstructCatalogue(
  planes: readonly TimedPlane[],
  catalogue: Catalogue,
  { onProgress, unscaled }: Options = {},
): Promise<CatalogueResult> {
  const plain = await findPlainTree(planes, {
    onProgress: (share) => onProgress?.(RECONSTRUCT_CATALOGUE.plainShare * share),
  });
  return redoWithCatalogue(planes, plain, catalogue, {
    unscaled,
    onProgress: (share) =>
      onProgress?.(
        RECONSTRUCT_CATALOGUE.plainShare + (1 - RECONSTRUCT_CATALOGUE.plainShare) * share,
      ),
  });
}

/** The plain tree aligns the catalogue: its ghosts keep each view's outline, which is enough for that. */
export async function redoWithCatalogue(
  planes: readonly TimedPlane[],
  { tree: plain, sights }: { tree: VesselTree; sights: readonly Sight[] },
  catalogue: Catalogue,
  { onProgress = () => undefined, unscaled }: Options = {},
): Promise<CatalogueResult> {
  const fit = alignTree(plain, catalogue, { unscaled });
  if (!fit || !isBrain(fit))
    return { tree: plain, warnings: warningsFor(plain, planes, sights), matches: null };
  const anatomy = new Anatomy(catalogue, fit);
  const [a, b] = [0, sights.indexOf(witnessesFor(sights[0], sights)[0])];
  // Realigning a pair adds nothing to its calibration, and would blur what is exact.
  const views = (planes.length > 2 ? sights : planes).map(({ view }) => view);
  const graphs = [
    alphaGraphOf(planes[a].lines, views[a], views[b]),
    alphaGraphOf(planes[b].lines, views[b], views[a]),
  ] as const;
  const matches = searchMatchSpace(graphs, expecter(catalogue, fit.pose), anatomy.origins);
  const { trunk, courses: matched } = shareTrunk(
    findTrunk(planes, sights),
    matches.map(({ course }) => course),
  );
  const lifted = await findCourses(sights, {
    ...SEARCH,
    given: [trunk.map(({ position }) => position), ...matched],
    oddity: anatomy.oddity,
    onProgress,
  });
  const stretches = [
    ...matched.map((course) => ({ course, worth: STEP_MM * course.length })),
    ...lifted,
  ].map((found, at) => ({
    stations: measure(found, sights, SEARCH.toleranceMm),
    isMatched: at < matched.length,
  }));
  const tree = route(
    trunk.length ? [{ stations: trunk, isMatched: false }, ...stretches] : stretches,
    sights,
    anatomy,
  );
  return {
    tree,
    matches,
    warnings: warningsFor(tree, planes, sights, 'the usual anatomy chose its inlet'),
  };
}
