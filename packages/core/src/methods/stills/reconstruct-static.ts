import { InputError } from '../../basics';
import type { VesselTree } from '../../vessel';
import type { TimedPlane } from '../../calibrate';
import { connect } from './connect';
import { findCourses } from './find-courses';
import { measure } from './measure';
import { realign } from './realign';
import { createSight, type Sight } from './sight';
import { RECONSTRUCT_STATIC, SEARCH } from './tuning';

export interface StaticOptions {
  /** Awaited between steps. It throws to cancel. */
  onProgress?: (share: number) => void | Promise<void>;
}

/** The vessel tree from the centerlines of two or more calibrated views, with no use of time. */
export async function reconstructStatic(
  planes: readonly TimedPlane[],
  options: StaticOptions = {},
): Promise<{ tree: VesselTree; warnings: string[] }> {
  const { tree, sights } = await findPlainTree(planes, options);
  return { tree, warnings: warningsFor(tree, planes, sights) };
}

/** With the views as it realigned them. */
export async function findPlainTree(
  planes: readonly TimedPlane[],
  options: StaticOptions,
): Promise<{ tree: VesselTree; sights: readonly Sight[] }> {
  if (planes.length < 2) {
    throw new InputError(
      `A reconstruction needs at least two runs, and was given ${planes.length}`,
    );
  }
  const stated = planes.map(createSight);
  const plainest = await findCourses(stated, {
    ...RECONSTRUCT_STATIC.firstSearch,
    onProgress: (share) => options.onProgress?.(RECONSTRUCT_STATIC.firstShare * share),
  });
  const courses = plainest.map(({ course }) => course);
  const sights = realign(stated, courses, RECONSTRUCT_STATIC.firstSearch.toleranceMm);
  const found = await findCourses(sights, {
    ...SEARCH,
    onProgress: (share) =>
      options.onProgress?.(
        RECONSTRUCT_STATIC.firstShare + (1 - RECONSTRUCT_STATIC.firstShare) * share,
      ),
  });
  if (!found.length) {
    const names = planes.map(({ name }) => name).join(' and ');
    throw new InputError(
      `${names} have no vessel in common; check their angles, and that they show the same vessels`,
    );
  }
  return { tree: connect(found.map((one) => measure(one, sights, SEARCH.toleranceMm))), sights };
}

export function warningsFor(
  { nodes }: VesselTree,
  planes: readonly TimedPlane[],
  sights: readonly Sight[],
  inlet = 'its widest end is taken as the inlet',
): string[] {
  const thinned = planes.filter((_, at) => sights[at].isThinned).map(({ name }) => name);
  const pieces = nodes.filter(({ parent }) => parent < 0).length;
  return [
    `No timing was used, so the tree has no arrival times, and ${inlet}.`,
    planes.length === 2 &&
      'Two views without timing cannot tell every vessel from a ghost; add a view from another direction.',
    pieces > 1 && `The tree is in ${pieces} pieces, with gaps too long to bridge.`,
    ...thinned.map((name) => `${name} shows too many vessels; the faintest were left out.`),
  ].filter((warning) => warning !== false);
}
