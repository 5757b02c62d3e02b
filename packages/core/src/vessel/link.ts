import { cheapestForest, type Edge } from '../math';
import { Forest } from './forest';
import type { Station } from './graph';

/** That one point may feed another, or from -1 that it may be a root. Points are numbered through all stretches. */
export interface Link extends Edge {
  chance?: number;
}

/** More than any link costs, where every link that is offered is worth making. */
const LAST_RESORT = 1e6;

/**
 * Every method's linker: the cheapest forest, with `bridgeOf`'s points across each gap. Its first
 * knots are the `points`, in their order. Which of its roots is the inlet is left to the caller.
 */
export function linkPoints<Point extends Station, Offer extends Link>(
  points: readonly Point[],
  links: readonly Offer[],
  bridgeOf: (link: Offer) => readonly Point[],
): Forest<Point> {
  const forest = new Forest<Point>({ nodes: points.map((point) => ({ ...point, parent: -1 })) });
  forest.inlet = undefined;
  for (const link of cheapestForest(points.length, links)) {
    const child = forest.knots[link.to];
    if (link.from < 0) child.linkChance = link.chance;
    else forest.join(forest.knots[link.from], bridgeOf(link), child, link.chance);
  }
  return forest;
}

/** For a method that knows no direction of flow: each stretch and each bridge runs both ways. */
export function linkBothWays<Point extends Station>(
  stretches: readonly (readonly Point[])[],
  bridges: readonly Link[],
  between: (from: Point, to: Point) => readonly Point[],
): Forest<Point> {
  const [points, owners] = [stretches.flat(), ownersOf(stretches)];
  const steps = owners.flatMap((owner, to) =>
    owner === owners[to - 1] ? { from: to - 1, to, cost: 0 } : [],
  );
  const roots = owners.flatMap((owner, to) =>
    owner === owners[to - 1] ? [] : { from: -1, to, cost: LAST_RESORT },
  );
  const links = [...steps, ...bridges].flatMap((link) => [
    link,
    { ...link, from: link.to, to: link.from },
  ]);
  return linkPoints(points, [...roots, ...links], ({ from, to }) =>
    owners[from] === owners[to] ? [] : between(points[from], points[to]),
  );
}

/** The stretch of each point. */
export const ownersOf = (stretches: readonly (readonly unknown[])[]): number[] =>
  stretches.flatMap((stretch, owner) => stretch.map(() => owner));
