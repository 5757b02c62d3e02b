import { addScaled, distance, project, subtract, tangentAlong } from '../../geometry';
import { settle, sightingOf, type Course } from './course';
import { depthFinder, withOddities, type Oddity } from './depths';
import { liftLine, type Claims, type Lead, type Lift } from './lift';
import { type Sight } from './sight';
import { BESIDE_VESSEL, createSpace, fillBall, IN_VESSEL } from './space';
import { witnessesFor } from './witnesses';
import { FIND_COURSES, STEP_MM } from './tuning';

export interface Found {
  course: Course;
  /** The mm of 2D centerline that it explained, less its costs. */
  worth: number;
}

export interface Search {
  /** How exact the geometry is. */
  toleranceMm: number;
  /** Only a view's strongest lines are lifted, until they hold this many marks. */
  marksPerView: number;
  /** Each round takes every course that is worth this much, the best first. */
  leastWorths: readonly number[];
  /** Vessels that are known already. They are not among those found. */
  given?: readonly Course[];
  oddity?: Oddity;
  onProgress(share: number): void | Promise<void>;
}

/** Lifts the lines of every view into space. Each course taken leaves less for its rivals. */
export async function findCourses(sights: readonly Sight[], search: Search): Promise<Found[]> {
  const { oddity, given = [] } = search;
  const stages = sights.length + search.leastWorths.length;
  let stage = 0;
  const leads: Lead[] = [];
  for (const sight of sights) {
    const others = witnessesFor(sight, sights);
    const depthsOf = depthFinder(sight, others, search.toleranceMm);
    for (const { first, count } of sight.lines) {
      if (first >= search.marksPerView) break;
      const depths = sight.marks
        .slice(first, first + count)
        .map((mark) =>
          oddity ? withOddities(depthsOf(mark), sight, mark, oddity) : depthsOf(mark),
        );
      leads.push({ sight, others, first, depths, sense: 1 });
      if (oddity) leads.push({ sight, others, first, depths, sense: -1 });
    }
    await search.onProgress(++stage / stages);
  }
  const claims: Claims = {
    space: createSpace(),
    explained: new Map(sights.map((sight) => [sight, new Float32Array(sight.marks.length)])),
  };
  for (const course of given) claimGiven(course, claims);
  const found: Found[] = [];
  for (const leastWorth of search.leastWorths) {
    // An offer loses worth as others are taken, so only the best one needs to be looked at again.
    const offers = leads.map((lead) => ({ lead, lift: liftLine(lead, claims), at: found.length }));
    for (;;) {
      const offer = offers.reduce((a, b) => (b.lift.worth > a.lift.worth ? b : a));
      if (offer.lift.worth < leastWorth) break;
      if (offer.at === found.length) found.push(take(offer.lead, offer.lift, claims, search));
      offer.lift = liftLine(offer.lead, claims);
      offer.at = found.length;
    }
    await search.onProgress(++stage / stages);
  }
  return found;
}

/** Every mark under it counts as explained, also those of lines that overlap it. */
function claimGiven(course: Course, claims: Claims): void {
  for (const point of course) {
    fillBall(claims.space, point, FIND_COURSES.marginMm.beside, BESIDE_VESSEL);
    fillBall(claims.space, point, 2 * FIND_COURSES.marginMm.inside, IN_VESSEL);
  }
  for (const [{ view, marks, pixelMm }, explained] of claims.explained) {
    const reachPx = FIND_COURSES.marginMm.inside / pixelMm.x;
    for (const { x, y } of course.map((point) => project(view, point))) {
      marks.forEach((mark, at) => {
        if (Math.abs(mark.x - x) < reachPx && Math.abs(mark.y - y) < reachPx) explained[at] = 1;
      });
    }
  }
}

function take({ sight }: Lead, lift: Lift, claims: Claims, search: Search): Found {
  const course = settle(lift.points, [...claims.explained.keys()], search.toleranceMm);
  course.forEach((point, at) => {
    const { radiusMm } = sight.marks[lift.first + at];
    fillBall(claims.space, point, radiusMm + FIND_COURSES.marginMm.beside, BESIDE_VESSEL);
    fillBall(claims.space, point, radiusMm + FIND_COURSES.marginMm.inside, IN_VESSEL);
    // The very cells of the lift are closed too, so that it cannot be offered again.
    fillBall(claims.space, lift.points[at], Math.sqrt(3) / 2, IN_VESSEL);
  });
  for (const [seenIn, explained] of claims.explained) {
    for (let at = 1; at < course.length; at++) {
      const [step, tangent] = [subtract(course[at], course[at - 1]), tangentAlong(course, at)];
      const parts = Math.ceil((2 * distance(course[at], course[at - 1])) / STEP_MM);
      for (let part = 0; part <= parts; part++) {
        const point = addScaled(course[at - 1], step, part / parts);
        const seen = sightingOf(seenIn, point, tangent, search.toleranceMm);
        if (seen) explained[seen.mark] = Math.max(explained[seen.mark], seen.weight);
      }
    }
  }
  return { course, worth: lift.worth };
}
