import { InputError } from '../../basics';
import type { VesselTree } from '../../tree';
import type { TimedPlane } from '../timed-plane';
import { connect } from './connect';
import { findCourses } from './find-courses';
import { measure } from './measure';
import { realign } from './realign';
import { createSight } from './sight';

/** How far a centerline may lie from where calibrated views put it. */
const TOLERANCE_MM = 0.4;
/** Long, plain matches come first; later rounds favour what branches from them. */
const LEAST_WORTHS = [20, 8, 2];

/** A lenient look at the strongest lines, by which the views are realigned; and its share of the time. */
const FIRST_SEARCH = { toleranceMm: 0.8, leastWorths: [20], marksPerView: 400 };
const FIRST_SHARE = 0.2;

export interface StaticOptions {
  /** Awaited between steps. It throws to cancel. */
  onProgress?(share: number): void | Promise<void>;
}

/** The vessel tree from the centerlines of two or more calibrated views, with no use of time. */
export async function reconstructStatic(
  planes: readonly TimedPlane[],
  options: StaticOptions = {},
): Promise<{ tree: VesselTree; warnings: string[] }> {
  if (planes.length < 2) {
    throw new InputError(
      `A reconstruction needs at least two runs, and was given ${planes.length}`,
    );
  }
  const stated = planes.map(createSight);
  const plainest = await findCourses(stated, {
    ...FIRST_SEARCH,
    onProgress: (share) => options.onProgress?.(FIRST_SHARE * share),
  });
  const courses = plainest.map(({ course }) => course);
  const sights = realign(stated, courses, FIRST_SEARCH.toleranceMm);
  const found = await findCourses(sights, {
    toleranceMm: TOLERANCE_MM,
    leastWorths: LEAST_WORTHS,
    marksPerView: Infinity,
    onProgress: (share) => options.onProgress?.(FIRST_SHARE + (1 - FIRST_SHARE) * share),
  });
  if (!found.length) {
    const names = planes.map(({ name }) => name).join(' and ');
    throw new InputError(
      `${names} have no vessel in common; check their angles, and that they show the same vessels`,
    );
  }
  const tree = connect(found.map((one) => measure(one, sights, TOLERANCE_MM)));
  const thinned = planes.filter((_, at) => sights[at].isThinned).map(({ name }) => name);
  return { tree, warnings: warningsFor(tree, planes.length, thinned) };
}

function warningsFor({ nodes }: VesselTree, viewCount: number, thinned: string[]): string[] {
  const pieces = nodes.filter(({ parent }) => parent < 0).length;
  return [
    'No timing was used, so the tree has no arrival times, and its widest end is taken as the inlet.',
    viewCount === 2 &&
      'Two views without timing cannot tell every vessel from a ghost; add a view from another direction.',
    pieces > 1 && `The tree is in ${pieces} pieces, with gaps too long to bridge.`,
    ...thinned.map((name) => `${name} shows too many vessels; the faintest were left out.`),
  ].filter((warning) => warning !== false);
}
